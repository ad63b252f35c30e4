import { promisify } from 'node:util';
import { constants, gunzip, gzip } from 'node:zlib';
import { MemberList, type RejectedRow } from '../../core/import/members/members.ts';
import type { MembersRead } from '../../core/import/members/reading.ts';
import { InputError } from '../../core/input-error.ts';
import { FIGURES, type Figures, type SchemeAnalysis, type SchemeSummary } from '../../core/scheme/result.ts';
import { stillSaving } from '../../core/scheme/savers.ts';
import type { SchemeInput } from '../../core/scheme/scenario.ts';
import type { MemberSource, SchemeRecord } from '../contract/schemes.ts';
import type { Transactions } from './connection.ts';
import { pack, unpack } from './packing.ts';
import type { Database } from './sqlite.ts';

type MemberRow = [
  row: number,
  id: string,
  age: number,
  pot: number,
  salary: number,
  rate: number,
  retirementAge: number | null,
  section: string,
];

const GONE = 'This scheme is no longer in the project.';

/** The columns of FIGURES one after the other, as little-endian doubles. */
function packFigures(figures: Figures): Promise<Buffer> {
  const columns = FIGURES.map(
    (name) => new Uint8Array(figures[name].buffer, figures[name].byteOffset, figures[name].byteLength),
  );
  return promisify(gzip)(Buffer.concat(columns), { level: constants.Z_BEST_SPEED, chunkSize: 2 ** 20 });
}

async function unpackFigures(packed: Uint8Array): Promise<Figures> {
  // The copy starts on a multiple of eight bytes, which a Buffer need not.
  const values = new Float64Array(
    new Uint8Array(await promisify(gunzip)(packed, { chunkSize: 2 ** 20 })).buffer,
  );
  const count = values.length / FIGURES.length;
  return Object.fromEntries(
    FIGURES.map((name, column) => [name, values.subarray(column * count, (column + 1) * count)]),
  ) as Figures;
}

function sourceOf(database: Database, id: number): MemberSource | undefined {
  const source = database
    .prepare<[number], string | null>('SELECT source FROM schemes WHERE id = ?')
    .pluck()
    .get(id);
  if (source === undefined) throw new InputError(GONE);
  return source === null ? undefined : JSON.parse(source);
}

function membersIn(database: Database, id: number): MembersRead & Pick<MemberSource, 'importedAt'> {
  const source = sourceOf(database, id);
  if (!source) throw new InputError('This scheme has no members yet. Import them first.');
  const list = new MemberList(source.members);
  const rows = database
    .prepare<[number], MemberRow>(
      'SELECT row, id, age, pot, salary, rate, retirement_age, section FROM members WHERE scheme_id = ? ORDER BY row',
    )
    .raw();
  for (const [row, memberId, age, pot, salary, rate, retirementAge, section] of rows.iterate(id))
    list.add(row, {
      id: memberId,
      age,
      pot,
      salary,
      rate,
      retirementAge: retirementAge ?? undefined,
      section,
    });
  const rejected = database
    .prepare<[number], RejectedRow>('SELECT row, reason FROM rejected_rows WHERE scheme_id = ? ORDER BY row')
    .all(id);
  return { members: list.finish(), rejected, layout: source.layout, importedAt: source.importedAt };
}

export class SchemeStore {
  readonly #project: Transactions;

  constructor(project: Transactions) {
    this.#project = project;
  }

  list(): SchemeRecord[] {
    return this.#project.read((database) =>
      database
        .prepare<[], { id: number; input: string; source: string | null }>(
          'SELECT id, input, source FROM schemes ORDER BY id',
        )
        .all()
        .map(({ id, input, source }) => ({
          id,
          input: JSON.parse(input),
          ...(source && { source: JSON.parse(source) }),
        })),
    );
  }

  create(input: SchemeInput): SchemeRecord {
    const { lastInsertRowid } = this.#project.write((database) =>
      database.prepare('INSERT INTO schemes (input) VALUES (?)').run(JSON.stringify(input)),
    );
    return { id: Number(lastInsertRowid), input };
  }

  save(id: number, input: SchemeInput): void {
    const { changes } = this.#project.write((database) =>
      database.prepare('UPDATE schemes SET input = ? WHERE id = ?').run(JSON.stringify(input), id),
    );
    if (changes === 0) throw new InputError(GONE);
  }

  delete(id: number): void {
    this.#project.write((database) => database.prepare('DELETE FROM schemes WHERE id = ?').run(id));
  }

  members(id: number): MembersRead & Pick<MemberSource, 'importedAt'> {
    return this.#project.read((database) => membersIn(database, id));
  }

  /** One transaction, so that an import that is cut short leaves the old members and their result. */
  replaceMembers(id: number, fileName: string, { members, rejected, layout }: MembersRead): MemberSource {
    const source = {
      fileName,
      importedAt: new Date().toISOString(),
      members: members.id.length,
      rejectedRows: rejected.length,
      layout,
    };
    this.#project.write((database) => {
      const { changes } = database
        .prepare('UPDATE schemes SET source = ? WHERE id = ?')
        .run(JSON.stringify(source), id);
      if (changes === 0) throw new InputError(GONE);
      for (const table of ['scheme_results', 'members', 'rejected_rows'])
        database.prepare(`DELETE FROM ${table} WHERE scheme_id = ?`).run(id);
      const addMember = database.prepare(
        'INSERT INTO members (scheme_id, row, id, age, pot, salary, rate, retirement_age, section) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)',
      );
      const { row, age, pot, salary, rate, retirementAge, section } = members;
      for (const [at, memberId] of members.id.entries())
        addMember.run(
          id,
          row[at],
          memberId,
          age[at],
          pot[at],
          salary[at],
          rate[at],
          retirementAge[at] || null,
          section[at],
        );
      const addRejected = database.prepare(
        'INSERT INTO rejected_rows (scheme_id, row, reason) VALUES (?, ?, ?)',
      );
      for (const one of rejected) addRejected.run(id, one.row, one.reason);
    });
    return source;
  }

  async storeAnalysis(
    id: number,
    importedAt: string,
    summary: SchemeSummary,
    figures: Figures,
  ): Promise<void> {
    const packed = await Promise.all([pack(summary), packFigures(figures)]);
    this.#project.write((database) => {
      if (sourceOf(database, id)?.importedAt !== importedAt)
        throw new InputError('Other members were imported meanwhile. Analyse the scheme again.');
      database
        .prepare('INSERT OR REPLACE INTO scheme_results (scheme_id, result, figures) VALUES (?, ?, ?)')
        .run(id, ...packed);
    });
  }

  async analysis(id: number): Promise<SchemeAnalysis | undefined> {
    const stored = this.#project.read((database) => {
      const packed = database
        .prepare<[number], { result: Buffer; figures: Buffer }>(
          'SELECT result, figures FROM scheme_results WHERE scheme_id = ?',
        )
        .get(id);
      return packed && { ...packed, read: membersIn(database, id) };
    });
    if (!stored) return undefined;
    const summary = (await unpack(stored.result)) as SchemeSummary;
    const { members, rejected } = stillSaving(summary.scenario, stored.read);
    return { summary, members, rejected, figures: await unpackFigures(stored.figures) };
  }
}
