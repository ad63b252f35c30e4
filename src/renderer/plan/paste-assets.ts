import { InputError } from '../../core/input-error.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { formatFirst, formatList } from '../../core/text/format.ts';
import { assetNames, returnField, withNewAsset } from './assets.ts';
import { withValue } from './field-path.ts';
import { indexOfName } from './names.ts';
import { isBlank, isLabel, holdsNumber, type Anchor, type Pasted } from './pasted-table.ts';
import { readTypedNumber } from './typed-number.ts';

export type AssetColumn = 'name' | 'return' | 'volatility' | 'fee' | 'min' | 'max';

/** The first that matches decides. */
const HEADINGS: [RegExp, AssetColumn | undefined][] = [
  [/compound|geometric|cagr|sharpe|drawdown|real\b/i, undefined],
  [/\bmin|at least/i, 'min'],
  [/\bmax|at most/i, 'max'],
  [/vol|deviation|std?\.? ?dev|\bsd\b|sigma|σ|^risk\b/i, 'volatility'],
  [/return|drift|mean|arithmetic|μ/i, 'return'],
  [/fee|charge|cost|expense|\bter\b|\bocf\b/i, 'fee'],
];

interface Layout {
  headings: string[];
  /** What each pasted column holds. Undefined is left out. */
  columns: (AssetColumn | undefined)[];
  body: string[][];
  /** Of the body's rows, where they have any. */
  names?: string[];
}

function columnOf(heading: string): AssetColumn | undefined {
  return HEADINGS.find(([pattern]) => pattern.test(heading))?.[1];
}

/** Titles and footnotes have no figures. Nor has a list of names, which is all assets. */
function assetRows(table: string[][]): string[][] {
  const figures = table.filter((row) => row.some(holdsNumber) && !/^(total|average)$/i.test(row[0]));
  const rows = figures.length > 0 ? figures : table.filter((row) => row.length > 0);
  if (rows.length === 0) throw new InputError('What was pasted holds no assets.');
  return rows;
}

function layoutOf(table: string[][], onScreen: AssetColumn[], anchorColumn: number): Layout {
  const rows = assetRows(table);
  const start = table.indexOf(rows[0]);
  const indices = [...Array(Math.max(...rows.map((row) => row.length))).keys()];
  const headings = table.slice(0, start).findLast((row) => row.length >= Math.min(2, indices.length)) ?? [];
  const isHeaded = headings.some((heading) => HEADINGS.some(([pattern]) => pattern.test(heading)));
  const nameColumn = (isHeaded ? indices : [0]).find((index) => rows.every((row) => isLabel(row[index])));
  const placed = onScreen.slice(nameColumn === undefined ? Math.max(1, anchorColumn) : 0);
  const columns = indices.map((index) => {
    if (index === nameColumn) return 'name';
    return isHeaded ? columnOf(headings[index] ?? '') : placed[index];
  });
  return {
    headings,
    columns: columns.map((kind, index) => (columns.indexOf(kind) < index ? undefined : kind)),
    // Without a name of its own a row is known by its place, so an empty one counts.
    body: nameColumn === undefined ? table.slice(start, table.indexOf(rows[rows.length - 1]) + 1) : rows,
    names: nameColumn === undefined ? undefined : rows.map((row) => row[nameColumn]),
  };
}

/** Unformatted cells hold 0.07 for 7%. No table in per cent has every return and volatility under 1. */
function isInFractions({ headings, columns, body }: Layout): boolean {
  const telling = [...columns.keys()].filter(
    (index) => columns[index] === 'return' || columns[index] === 'volatility',
  );
  const cells = telling.flatMap((index) => body.map((row) => row[index])).filter(holdsNumber);
  const isMarked = [...cells, ...telling.map((index) => headings[index] ?? '')].some((text) =>
    text.includes('%'),
  );
  const sizes = cells.map((cell) => Math.abs(readTypedNumber(cell, 'decimal').value ?? 0));
  return !isMarked && sizes.some((size) => size > 0) && sizes.every((size) => size < 1);
}

function checkNames({ names = [] }: Layout): void {
  const repeated = names.find((name, index) => indexOfName(names.slice(0, index), name) >= 0);
  if (repeated) throw new InputError(`“${repeated}” is in the table twice.`);
}

function notesOn({ headings, columns }: Layout, inFractions: boolean): string[] {
  const unused = [...columns.keys()].filter((index) => !columns[index]);
  const described = unused.map((index) => (headings[index] ? `“${headings[index]}”` : `column ${index + 1}`));
  const isCompound = unused.some((index) => /compound|geometric|cagr|real\b/i.test(headings[index] ?? ''));
  return [
    inFractions && 'The figures were read as fractions: 0.07 is 7%.',
    unused.length > 0 && `Left out ${formatFirst(4, described)}.`,
    isCompound && !columns.includes('return') && 'A return must be the nominal arithmetic mean.',
  ].filter((note) => note !== false);
}

/**
 * Named rows update the asset of that name, or add one. Bare figures fill the cells from the anchor on.
 * `onScreen` are the columns of the table that was pasted into; headings, where there are any, overrule it.
 */
export function pasteAssets(
  original: ScenarioInput,
  table: string[][],
  anchor: Anchor,
  onScreen: AssetColumn[],
): Pasted & { untouched: string[] } {
  const { model } = original.market;
  const layout = layoutOf(table, onScreen, anchor.column);
  if (model === 'bootstrap')
    layout.columns = layout.columns.map((kind) => (kind === 'volatility' ? undefined : kind));
  const inFractions = isInFractions(layout);
  checkNames(layout);

  let input = original;
  const touched = new Set<number>();
  const incomplete: string[] = [];
  for (const [offset, row] of layout.body.entries()) {
    const name = layout.names?.[offset];
    let asset = name ? indexOfName(assetNames(input), name) : anchor.row + offset;
    if (asset < 0 || asset >= input.market.assets.length) {
      asset = input.market.assets.length;
      input = withNewAsset(input, name);
      const has = (column: AssetColumn): boolean => !isBlank(row[layout.columns.indexOf(column)]);
      if (model !== 'bootstrap' && !(has('return') && has('volatility')))
        incomplete.push(assetNames(input)[asset]);
    }
    touched.add(asset);
    for (const [index, column] of layout.columns.entries()) {
      if (!column || column === 'name' || isBlank(row[index])) continue;
      const isFraction = inFractions && !layout.headings[index]?.includes('%');
      const { value } = readTypedNumber(row[index], isFraction ? 'decimal' : 'percent');
      if (value === undefined)
        throw new InputError(`“${row[index]}”, for ${assetNames(input)[asset]}, is not a number.`);
      const field = column === 'return' ? returnField(model) : column;
      input = withValue(input, ['market', 'assets', asset, field], value);
    }
  }

  const added = input.market.assets.length - original.market.assets.length;
  const summary = `Pasted ${touched.size} ${touched.size === 1 ? 'asset' : 'assets'}${added > 0 ? `, ${added} new` : ''}.`;
  const untouched =
    layout.names && added > 0 ? assetNames(input).filter((_, index) => !touched.has(index)) : [];
  const notes = [summary, ...notesOn(layout, inFractions)];
  if (added > 0 && model !== 'bootstrap') notes.push('A new asset starts with correlations of 0.');
  if (incomplete.length > 0)
    notes.push(`Check ${formatList(incomplete)}: the table lacks a return or a volatility.`);
  return { input, notes, untouched };
}
