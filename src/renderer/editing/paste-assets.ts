import { InputError } from '../../core/input-error.ts';
import type { ScenarioInput } from '../../core/scenario/schema.ts';
import { formatList } from '../../core/text/format.ts';
import { assetNames, returnField, withNewAsset } from './assets.ts';
import { withValue } from './field-path.ts';
import { indexOfName, isBlank, isNumber, type Anchor, type Pasted } from './pasted-table.ts';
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
}

function columnOf(heading: string): AssetColumn | undefined {
  return HEADINGS.find(([pattern]) => pattern.test(heading))?.[1];
}

function layoutOf(table: string[][], onScreen: AssetColumn[], column: number): Layout {
  // Titles and footnotes have no figures. Nor has a list of names, which is all body.
  const figures = table.filter((row) => row.some(isNumber));
  const filled = figures.length > 0 ? figures : table.filter((row) => row.length > 0);
  if (filled.length === 0) throw new InputError('What was pasted holds no assets.');
  const isNamed = filled.every(([first]) => !isBlank(first) && !isNumber(first));
  const start = table.indexOf(filled[0]);
  // Without a name of its own a row is known by its place, so an empty one counts.
  const body = isNamed ? filled : table.slice(start, table.indexOf(filled[filled.length - 1]) + 1);
  const width = Math.max(...body.map((row) => row.length));
  const headings = table.slice(0, start).findLast((row) => row.length >= Math.min(2, width)) ?? [];
  const isRecognised = headings.some((heading) => HEADINGS.some(([pattern]) => pattern.test(heading)));
  const placed = onScreen.slice(isNamed ? 0 : Math.max(1, column));
  const columns = Array.from({ length: width }, (_, index) => {
    if (isNamed && index === 0) return 'name';
    return isRecognised ? columnOf(headings[index] ?? '') : placed[index];
  });
  return {
    headings,
    body,
    columns: columns.map((kind, index) => (columns.indexOf(kind) < index ? undefined : kind)),
  };
}

/** Unformatted cells hold 0.07 for 7%. No table in per cent has every return and volatility under 1. */
function isInFractions({ headings, columns, body }: Layout): boolean {
  const telling = [...columns.keys()].filter(
    (index) => columns[index] === 'return' || columns[index] === 'volatility',
  );
  const cells = telling.flatMap((index) => body.map((row) => row[index])).filter(isNumber);
  const isMarked = [...cells, ...telling.map((index) => headings[index] ?? '')].some((text) =>
    text.includes('%'),
  );
  const sizes = cells.map((cell) => Math.abs(readTypedNumber(cell, 'decimal').value ?? 0));
  return !isMarked && sizes.some((size) => size > 0) && sizes.every((size) => size < 1);
}

function checkNames({ columns, body }: Layout, known: string[]): void {
  if (columns[0] !== 'name') return;
  const names = body.map(([name]) => name);
  const repeated = names.find((name, index) => indexOfName(names.slice(0, index), name) >= 0);
  if (repeated) throw new InputError(`“${repeated}” is in the table twice.`);
  if (columns.length === 1 && names.every((name) => indexOfName(known, name) >= 0)) {
    throw new InputError('The plan has all of these assets already.');
  }
}

function notesOn({ headings, columns }: Layout, inFractions: boolean): string[] {
  const unused = [...columns.keys()].filter((index) => !columns[index]);
  const described = unused.map((index) => (headings[index] ? `“${headings[index]}”` : `column ${index + 1}`));
  const isCompound = unused.some((index) => /compound|geometric|cagr|real\b/i.test(headings[index] ?? ''));
  return [
    inFractions && 'The figures were read as fractions: 0.07 is 7%.',
    unused.length > 0 &&
      `Left out ${formatList(described.slice(0, 4))}${unused.length > 4 ? ' and others' : ''}.`,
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
  const isNamed = layout.columns[0] === 'name';
  checkNames(layout, assetNames(original));

  let input = original;
  const touched = new Set<number>();
  const incomplete: string[] = [];
  for (const [offset, row] of layout.body.entries()) {
    let asset = isNamed ? indexOfName(assetNames(input), row[0]) : anchor.row + offset;
    if (asset < 0 || asset >= input.market.assets.length) {
      asset = input.market.assets.length;
      input = withNewAsset(input, isNamed ? row[0] : undefined);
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
      input = withValue(
        input,
        ['market', 'assets', asset, column === 'return' ? returnField(model) : column],
        value,
      );
    }
  }

  const added = input.market.assets.length - original.market.assets.length;
  const summary = `Pasted ${touched.size} ${touched.size === 1 ? 'asset' : 'assets'}${added > 0 ? `, ${added} new` : ''}.`;
  const untouched = isNamed && added > 0 ? assetNames(input).filter((_, index) => !touched.has(index)) : [];
  const notes = [summary, ...notesOn(layout, inFractions)];
  if (incomplete.length > 0)
    notes.push(`Check ${formatList(incomplete)}: the table lacks a return or a volatility.`);
  return { input, notes, untouched };
}
