import { SIZE_LIMITS } from '../../size-limits.ts';

/** A scheme's members, as columns of equal length. Money is today's. */
export interface Members {
  /** Where each stands in the members file, counted from 1 as a spreadsheet does. */
  row: Float64Array;
  id: string[];
  age: Float64Array;
  pot: Float64Array;
  /** A year's pay. 0 for someone who has left and whose pay is not known. */
  salary: Float64Array;
  /** All contributions, as a share of pay. */
  rate: Float64Array;
  /** NaN where it is the scheme's. */
  retirementAge: Float64Array;
  /** Empty where there is none. */
  section: string[];
}

export interface Member {
  id: string;
  age: number;
  pot: number;
  salary: number;
  rate: number;
  retirementAge?: number;
  section?: string;
}

export interface RejectedRow {
  row: number;
  reason: string;
}

export const MEMBER_LIMITS = {
  rows: 15_000_000,
  fileBytes: 2000 * 2 ** 20,
  /** In an identifier or a section's name. */
  characters: 100,
} as const;

/** A project is a file to mail and copy, and the window holds all of a scheme's members. */
export const PROJECT_MEMBER_LIMITS = { rows: 1_000_000, fileBytes: SIZE_LIMITS.inputBytes } as const;

const NUMBER_COLUMNS = ['row', 'age', 'pot', 'salary', 'rate', 'retirementAge'] as const;

/** Collects members one at a time, without an object for each. */
export class MemberList {
  readonly #columns: Members;
  /** So that a million members share a few strings. */
  readonly #sections = new Map<string, string>();

  constructor(expectedCount = 0) {
    const [row, age, pot, salary, rate, retirementAge] = NUMBER_COLUMNS.map(
      () => new Float64Array(expectedCount),
    );
    this.#columns = { row, id: [], age, pot, salary, rate, retirementAge, section: [] };
  }

  add(row: number, { id, age, pot, salary, rate, retirementAge = NaN, section = '' }: Member): void {
    const columns = this.#columns;
    const at = columns.id.push(id) - 1;
    if (at === columns.row.length) this.#grow();
    columns.row[at] = row;
    columns.age[at] = age;
    columns.pot[at] = pot;
    columns.salary[at] = salary;
    columns.rate[at] = rate;
    columns.retirementAge[at] = retirementAge;
    if (!this.#sections.has(section)) this.#sections.set(section, section);
    columns.section.push(this.#sections.get(section) ?? section);
  }

  finish(): Members {
    const members = { ...this.#columns };
    for (const name of NUMBER_COLUMNS) members[name] = members[name].subarray(0, members.id.length);
    return members;
  }

  #grow(): void {
    for (const name of NUMBER_COLUMNS) {
      const longer = new Float64Array(2 * this.#columns.id.length);
      longer.set(this.#columns[name]);
      this.#columns[name] = longer;
    }
  }
}

export function memberAt(members: Members, index: number): Member {
  const retirementAge = members.retirementAge[index];
  return {
    id: members.id[index],
    age: members.age[index],
    pot: members.pot[index],
    salary: members.salary[index],
    rate: members.rate[index],
    retirementAge: Number.isNaN(retirementAge) ? undefined : retirementAge,
    section: members.section[index] || undefined,
  };
}
