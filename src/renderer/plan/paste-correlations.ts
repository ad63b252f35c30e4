import { InputError } from '../../core/input-error.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { formatFirst, formatList } from '../../core/text/format.ts';
import { assetNames } from './assets.ts';
import { withCorrelations, type PairValue } from './correlations.ts';
import { indexOfName } from './names.ts';
import { isBlank, isLabel, holdsNumber, type Anchor, type Pasted } from './pasted-table.ts';
import { readTypedNumber } from './typed-number.ts';

/** Figures, and the asset that each of their rows and columns stands for: −1 where the plan has none. */
interface Block {
  cells: string[][];
  rows: number[];
  columns: number[];
  strangers: string[];
}

function labelledBlock(
  cells: string[][],
  side: string[] | undefined,
  top: string[] | undefined,
  names: string[],
): Block {
  const [rowNames, columnNames] = [side ?? top ?? [], top ?? side ?? []];
  const width = Math.max(...cells.map((row) => row.length));
  const isSquare = cells.length === rowNames.length && width === columnNames.length;
  if (side && top ? width > top.length : !isSquare) {
    throw new InputError(
      'The names do not line up with the figures. Copy the names both beside and above them.',
    );
  }
  const place = (name: string): number => indexOfName(names, name);
  const strangers = [...new Set([...rowNames, ...columnNames])].filter((name) => place(name) < 0);
  return { cells, rows: rowNames.map(place), columns: columnNames.map(place), strangers };
}

function bareBlock(cells: string[][], size: number, anchor: Anchor): Block {
  const width = Math.max(...cells.map((row) => row.length));
  const isMatrix =
    cells.length > 1 && cells.every((row, i) => readTypedNumber(row[i] ?? '', 'decimal').value === 1);
  const { row, column } = isMatrix ? { row: 0, column: 0 } : anchor;
  if (
    isMatrix ? cells.length !== size || width !== size : row + cells.length > size || column + width > size
  ) {
    throw new InputError(
      `${cells.length} rows of ${width} do not fit the plan’s ${size} assets here. Copy the asset names too, and they will be matched.`,
    );
  }
  const from = (start: number): number[] => Array.from({ length: size }, (_, offset) => start + offset);
  return { cells, rows: from(row), columns: from(column), strangers: [] };
}

function blockOf(table: string[][], names: string[], anchor: Anchor): Block {
  const hasFigures = (row: string[]): boolean => row.some(holdsNumber);
  const figures = table.filter(hasFigures);
  if (figures.length === 0) throw new InputError('What was pasted holds no correlations.');
  const before = table.slice(0, table.indexOf(figures[0]));
  const above = before.findLast((row) => row.filter(isLabel).length > 1) ?? [];
  const hasSide = figures.every(([first]) => isLabel(first));
  // Without a name of its own a row is known by its place, so an empty one counts.
  const body = hasSide ? figures : table.slice(before.length, table.findLastIndex(hasFigures) + 1);
  const cells = body.map((row) => row.slice(Number(hasSide)));
  const width = Math.max(...cells.map((row) => row.length));
  // The corner may be blank, hold a title, or not have been copied.
  const hasCorner = hasSide && above.length > width && indexOfName(names, above[0]) < 0;
  const top = above.length > 0 ? above.slice(Number(hasCorner)) : undefined;
  if (!hasSide && !top) return bareBlock(cells, names.length, anchor);
  return labelledBlock(cells, hasSide ? body.map(([name]) => name) : undefined, top, names);
}

function pairsOf({ cells, rows, columns }: Block, names: string[]): PairValue[] {
  const pairs = new Map<string, PairValue>();
  for (const [i, line] of cells.entries()) {
    for (const [j, cell] of line.entries()) {
      const [column, row] = [rows[i], columns[j]].sort((a, b) => a - b);
      if (column < 0 || isBlank(cell)) continue;
      const pair = `${names[column]} – ${names[row]}`;
      const { value } = readTypedNumber(cell, 'decimal');
      if (value === undefined || Math.abs(value) > 1) {
        throw new InputError(`${pair} is “${cell}”, but a correlation is a number from −1 to 1.`);
      }
      if (row === column && value !== 1) throw new InputError(`${pair} is ${cell}, but must be 1.`);
      const mirror = pairs.get(pair)?.value ?? value;
      if (Math.abs(mirror - value) > 1e-9)
        throw new InputError(`${pair} is given as both ${mirror} and ${value}.`);
      if (row !== column) pairs.set(pair, { row, column, value });
    }
  }
  return [...pairs.values()];
}

/** A whole matrix, a triangle or a block. Where it has names they decide, whatever their order. */
export function pasteCorrelations(input: ScenarioInput, table: string[][], anchor: Anchor): Pasted {
  const names = assetNames(input);
  const block = blockOf(table, names, anchor);
  const pairs = pairsOf(block, names);
  if (pairs.length === 0) {
    throw new InputError(`No pair of this plan’s assets is in the table. They are ${formatList(names)}.`);
  }
  const kept = (names.length * (names.length - 1)) / 2 - pairs.length;
  const notes = [`Pasted ${pairs.length} ${pairs.length === 1 ? 'correlation' : 'correlations'}.`];
  if (block.strangers.length > 0) {
    notes.push(`Left out ${formatFirst(5, block.strangers)}: not in this plan.`);
  }
  if (kept > 0) notes.push(`${kept} ${kept === 1 ? 'other is' : 'others are'} unchanged.`);
  return { input: withCorrelations(input, pairs), notes };
}
