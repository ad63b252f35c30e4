import { setImmediate } from 'node:timers/promises';
import { MEMBER_LIMITS, type Member } from '../../core/import/members/members.ts';
import { planReading, type ReadingPlan } from '../../core/import/members/preview.ts';
import { readPlanned } from '../../core/import/members/read.ts';
import type { MemberOptions, MembersRead } from '../../core/import/members/reading.ts';
import { sheetTable, textTable, tooManyRows, type MemberTable } from '../../core/import/members/table.ts';
import { InputError } from '../../core/input-error.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import { workbookIn } from '../history/read.ts';

/** Enough for the largest workbook that may be unpacked. */
const WORKBOOK_HEAP_MEGABYTES = 768;

export interface FileLimits {
  rows: number;
  fileBytes: number;
}

/** A members file that has been looked at, and not yet read. */
export interface MembersFile {
  preview: ReadingPlan['preview'];
  /** About how many rows it has. */
  lines: number;
  /** Call it once. It throws an InputError while the preview has questions. */
  read(options?: CallOptions): Promise<MembersRead>;
}

async function tablesIn(
  bytes: Uint8Array,
  { encoding }: MemberOptions,
  limits: FileLimits,
): Promise<MemberTable[]> {
  const refuseOver = (most: number, what: string, remedy = ''): void => {
    if (bytes.length > most)
      throw new InputError(`${what} is larger than the limit of ${most / 2 ** 20} MB.${remedy}`);
  };
  refuseOver(limits.fileBytes, 'The members file');
  const workbook = workbookIn(bytes.subarray(0, SIZE_LIMITS.inputBytes), { encoding });
  if (workbook === undefined) return [textTable(bytes, limits.rows, encoding)];
  refuseOver(SIZE_LIMITS.inputBytes, 'The workbook', ' Save the sheet of members as CSV.');
  const { openWorkbookInThread } = await import('../history/workbook-thread.ts');
  const { sheets } = await openWorkbookInThread(workbook, WORKBOOK_HEAP_MEGABYTES);
  if (sheets.some(({ rows }) => rows.length > limits.rows)) throw tooManyRows(limits.rows);
  return sheets.map(sheetTable);
}

function fileOf(tables: MemberTable[], options: MemberOptions, mostRows: number): MembersFile {
  const plan = planReading(tables, options);
  return {
    preview: plan.preview,
    lines: plan.table.lines,
    read({ signal, onProgress } = {}) {
      const reading = readPlanned({ ...plan }, mostRows, (fraction) => {
        onProgress?.({ fraction, activity: 'Reading the members' });
        return setImmediate(undefined, { signal });
      });
      // The file may be the largest thing in memory, and is not needed again.
      plan.table = sheetTable({ rows: [] });
      return reading;
    },
  };
}

/** The file is known by its content, never by its name. */
export async function openMembers(
  bytes: Uint8Array,
  options: MemberOptions = {},
  limits: FileLimits = MEMBER_LIMITS,
): Promise<MembersFile> {
  return fileOf(await tablesIn(bytes, options, limits), options, limits.rows);
}

/** A script's own list, checked as a file's rows are. Its first member is row 1. */
export function listedMembers(members: Member[]): MembersFile {
  if (members.length > MEMBER_LIMITS.rows) throw tooManyRows(MEMBER_LIMITS.rows);
  const fields = ['id', 'age', 'pot', 'salary', 'rate', 'retirementAge', 'section'] as const;
  const rows = members.map((member, index) => ({
    number: index + 1,
    cells: fields.map((field) => member[field] ?? ''),
  }));
  const table = sheetTable({ rows: [{ number: 0, cells: [...fields] }, ...rows] });
  const columns = Object.fromEntries(fields.map((field) => [field, [field]]));
  return fileOf([table], { columns, rates: 'fraction', decimal: 'point' }, MEMBER_LIMITS.rows);
}
