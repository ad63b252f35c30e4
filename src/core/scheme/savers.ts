// The members as the mathematics sees them.
import { memberAt, MemberList, type Members } from '../import/members/members.ts';
import type { MembersRead } from '../import/members/reading.ts';
import { formatDecimal } from '../text/format.ts';
import type { Scheme } from './scenario.ts';

/** Columns, in the order of the members. */
export interface Savers {
  stepsToGo: Uint16Array;
  pot: Float64Array;
  /** A year's pay at retirement. */
  finalPay: Float64Array;
  /** A year's contributions at that pay. */
  contribution: Float64Array;
  mostSteps: number;
  /** The pot that would buy the state pension. */
  cushion: number;
}

/** To the nearest step. Below zero for someone who is past their retirement age. */
export function stepsToGo(scheme: Scheme, age: number, ownRetirementAge = NaN): number {
  return Math.round(((ownRetirementAge || scheme.retirementAge) - age) * scheme.stepsPerYear);
}

/** Sets aside those who are past their retirement age, for whom no default has anything left to decide. */
export function stillSaving(scheme: Scheme, read: MembersRead): MembersRead {
  const all = read.members;
  const isPast = (age: number, index: number): boolean =>
    stepsToGo(scheme, age, all.retirementAge[index]) < 0;
  if (!all.age.some(isPast)) return read;
  const kept = new MemberList(all.id.length);
  const rejected = [...read.rejected];
  all.age.forEach((age, index) => {
    if (!isPast(age, index)) return kept.add(all.row[index], memberAt(all, index));
    const retirementAge = formatDecimal(all.retirementAge[index] || scheme.retirementAge);
    const reason = `The age, ${formatDecimal(age)}, is past the retirement age of ${retirementAge}.`;
    rejected.push({ row: all.row[index], reason });
  });
  return { ...read, members: kept.finish(), rejected: rejected.sort((a, b) => a.row - b.row) };
}

export function saversOf(scheme: Scheme, members: Members): Savers {
  const { salaryGrowth, statePension } = scheme.scheme;
  const steps = new Uint16Array(members.id.length).map((_, index) =>
    stepsToGo(scheme, members.age[index], members.retirementAge[index]),
  );
  const mostSteps = steps.reduce((most, count) => Math.max(most, count), 1);
  const rises = Array.from(
    { length: mostSteps + 1 },
    (_, count) => (1 + salaryGrowth) ** (count / scheme.stepsPerYear),
  );
  const finalPay = members.salary.map((salary, index) => salary * rises[steps[index]]);
  return {
    stepsToGo: steps,
    pot: members.pot,
    finalPay,
    contribution: finalPay.map((pay, index) => pay * members.rate[index]),
    mostSteps,
    cushion: statePension / scheme.incomeRate,
  };
}

/** The income that a member aims at. NaN where it is a share of a pay that is not known. */
export function targetIncome({ scheme: { income, replacement = NaN } }: Scheme, finalPay: number): number {
  return income ?? (replacement * finalPay || NaN);
}
