import { InputError } from '../../input-error.ts';
import { MemberList, type RejectedRow } from './members.ts';
import type { ReadingPlan } from './preview.ts';
import type { MembersRead } from './reading.ts';
import { RowReader } from './row.ts';
import { tooManyRows } from './table.ts';

function notesOn({ leftWithRate, unknownStatus }: RowReader['counts']): string[] {
  const members = (count: number): string =>
    `${count.toLocaleString('en-US')} member${count === 1 ? '' : 's'}`;
  return [
    leftWithRate > 0 &&
      `The contribution rate of ${members(leftWithRate)} is set aside, since their status says that they have left.`,
    unknownStatus > 0 &&
      `The status of ${members(unknownStatus)} is not understood, so they pay in at the rate that their row gives.`,
  ].filter((note) => typeof note === 'string');
}

/** Every row becomes a member or is listed with its reason. `pause` is awaited after each batch, and may reject to cancel. */
export async function readPlanned(
  { table, headerRow, rules, preview }: ReadingPlan,
  mostRows: number,
  pause: (fraction: number) => Promise<void>,
): Promise<MembersRead> {
  if (preview.questions.length > 0)
    throw new InputError(preview.questions.map(({ about, text }) => ({ path: [about], message: text })));
  const reader = new RowReader(rules);
  const list = new MemberList(table.lines);
  const rejected: RejectedRow[] = [];
  const rowsById = new Map<string, number>();
  for (const { rows, fraction } of table.batches()) {
    for (const row of rows) {
      if (row.number <= headerRow) continue;
      const member = reader.read(row);
      if (typeof member === 'string') rejected.push({ row: row.number, reason: member });
      else if (rowsById.has(member.id))
        rejected.push({
          row: row.number,
          reason: `It has the same identifier as row ${rowsById.get(member.id)}.`,
        });
      else {
        rowsById.set(member.id, row.number);
        list.add(row.number, member);
      }
    }
    if (rowsById.size + rejected.length > mostRows) throw tooManyRows(mostRows);
    await pause(fraction);
  }
  const { sheet, columns, notes } = preview;
  return {
    members: list.finish(),
    rejected,
    layout: { sheet, columns, notes: [...notes, ...notesOn(reader.counts)] },
  };
}
