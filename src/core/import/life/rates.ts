// From a column of a life table to chances of dying within a year.
import { InputError } from '../../input-error.ts';
import { formatNumber } from '../../text/format.ts';
import { isMissing, markEvidence, numberIn } from '../reading/numbers.ts';
import { quoted, type SheetCell } from '../reading/sheet.ts';

/** What a column holds, by its heading. A table is read from the first of these that it has. */
export const MEASURES = ['deathChance', 'unnamed', 'centralRate', 'survivalChance', 'survivors'] as const;
export type LifeMeasure = (typeof MEASURES)[number];

/** An actuarial symbol such as qx, q(x), q_x, nqx or 1000qx. Actuaries write y for a woman's age. */
const symbol = (letters: string, ages = 'xy'): string =>
  `(?<![a-z])(?!my [a-z])n?[${letters}] ?[_(\\[]?[${ages}](?![a-z])`;

const WOMENS_SYMBOL = new RegExp(symbol('qmpl', 'y'), 'i');
export const isWomensSymbol = (heading: string): boolean => WOMENS_SYMBOL.test(heading);

const HEADINGS: [RegExp, LifeMeasure | undefined][] = [
  [new RegExp(`${symbol('q')}|^q(?:$|x?[ _.]?[mfw]$)`, 'i'), 'deathChance'],
  [new RegExp(`${symbol('m')}|central|force of|hazard`, 'i'), 'centralRate'],
  [new RegExp(symbol('p'), 'i'), 'survivalChance'],
  [
    /(?:probability|chance) of d|death prob|sterbewahr|quotient|probabilidad de m|sterftekans/i,
    'deathChance',
  ],
  [/(?:probability|chance) of surv|überlebenswahr/i, 'survivalChance'],
  [new RegExp(`${symbol('l')}|[Ss]urviv[oai]|[Nn]umber (?:of lives|living|alive)|Überlebende`), 'survivors'],
  [
    new RegExp(
      `${symbol('adeltn')}|expect|erwartung|espérance|number|person|exposure|population|^deaths$`,
      'i',
    ),
    undefined,
  ],
];

/** Undefined for a column of something else, such as life expectancies. */
export function lifeMeasureOf(heading: string): LifeMeasure | undefined {
  const known = HEADINGS.find(([pattern]) => pattern.test(heading.normalize('NFKC')));
  return known ? known[1] : 'unnamed';
}

/** The Human Mortality Database calls its central rates "Death rates (period 1x1)". */
const CENTRAL_TITLE = /central (?:death |mortality )?rates?|death rates,? \((?:period|cohort)\b|\bmx\b/i;

/** What the titles say of columns whose own headings do not. */
export function titledMeasure(titles: string): LifeMeasure {
  return CENTRAL_TITLE.test(titles) && lifeMeasureOf(titles) !== 'deathChance' ? 'centralRate' : 'unnamed';
}

export interface AgeCell {
  age: number;
  cell: SheetCell | undefined;
  /** As a spreadsheet counts them. */
  row: number;
}

const SCALES = [1, 100, 1000, 10_000, 100_000];

/** The scale that some words state, such as "per 1,000", "1000 qx" or "%". */
export function statedScale(words: string): number | undefined {
  if (/‰|per (?:mille|thousand)|promille/i.test(words)) return 1000;
  if (/%|per ?cent/i.test(words)) return 100;
  const [, after, before] =
    /(?:per|pro|pour|por|je|[×x*/]) ?(10[0,. ]*0)|(10[0,. ]*0) ?[×*·]? ?[qm]/i.exec(words) ?? [];
  return SCALES.find((scale) => scale === Number((after ?? before)?.replace(/\D/g, '')));
}

/** How many times a middling population's the rates are, as a geometric mean over the ages nearest to 80. */
function heaviness(rates: number[], fromAge: number): number {
  const logs = rates
    .map((rate, year) => ({ rate, age: fromAge + year }))
    .filter(({ rate }) => rate > 0)
    .sort((a, b) => Math.abs(a.age - 80) - Math.abs(b.age - 80))
    .slice(0, 15)
    .map(({ rate, age }) => Math.log(rate / (0.001 - Math.expm1(-Math.exp((age - 86) / 10) / 10))));
  return Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length);
}

/** Scales are ten times apart, so one is inferred only where it gives rates within this factor of the usual. */
const USUAL = 2.75;
/** Fractions, and rates whose scale is stated, are believed within this factor. */
const CREDIBLE = 14;

function scaleOf(
  values: number[],
  fromAge: number,
  stated: number | undefined,
  most: number,
): number | undefined {
  const times = heaviness(values, fromAge);
  const fits = (scale: number, factor: number): boolean =>
    Math.max(...values) <= most * scale && times / scale < factor && times / scale > 1 / factor;
  const believed = [stated ?? 1, 1].find((scale) => fits(scale, CREDIBLE));
  return believed ?? SCALES.find((scale) => fits(scale, USUAL));
}

/** Beyond this age, observed rates come from so few lives that they are erratic, or missing. */
const SPARSE_AGE = 100;

/** Death rates grow by about 10% for each year of age, and those of the disabled by about 4%. */
const LEAST_YEARLY_GROWTH = 0.025;

/** Whether numbers rise with age as death rates do, and not as a list of years, a salary or a count of deaths does. */
function riseAsDeathRates(all: number[], fromAge: number): boolean {
  const values = all.slice(0, Math.max(SPARSE_AGE + 1 - fromAge, 10));
  const last = values.findLast((value) => value > 0) ?? 0;
  if (last <= values[Math.floor(values.length / 2)] || last < 0.7 * Math.max(...values.slice(1)))
    return false;
  const old = values.slice(0, Math.max(91 - fromAge, 0)).slice(-31);
  if (old.length < 10) return true;
  const isCounter = old.every((value, year) => value === Math.round(old[0]) + year);
  return !isCounter && old[old.length - 1] > old[0] * (1 + LEAST_YEARLY_GROWTH) ** (old.length - 1);
}

/** The numbers of a column, without the blanks at its ends. Throws an InputError at any other gap. */
function numbersOf(cells: AgeCell[], isCount: boolean): { fromAge: number; values: number[] } {
  const { point, comma, ambiguous = '' } = markEvidence(cells.map(({ cell }) => cell));
  // Where every cell is such as "8,596", a count has thousands and a rate has decimals.
  const hasComma = comma === point ? ambiguous.includes(isCount ? '.' : ',') : comma > point;
  const isBlank = ({ cell }: AgeCell): boolean => isMissing(cell);
  const filled = cells.slice(
    cells.findIndex((one) => !isBlank(one)),
    cells.findLastIndex((one) => !isBlank(one)) + 1,
  );
  const values: number[] = [];
  for (const [index, { age, cell, row }] of filled.entries()) {
    const value = numberIn(cell, hasComma ? 'comma' : 'point');
    if (age > SPARSE_AGE && isMissing(cell)) break;
    if (!(value >= 0)) {
      throw new InputError(
        `Row ${row}, at age ${age}, has ${isMissing(cell) ? 'nothing' : quoted(cell)} where a rate is needed.`,
      );
    }
    const expected = filled[0].age + values.length;
    if (age > expected)
      throw new InputError(`Age ${expected} is missing, before row ${row}. A life table needs every age.`);
    if (age === expected) values.push(value);
    else if (value !== values.at(-1)) {
      throw new InputError(
        `Rows ${filled[index - 1].row} and ${row} give different rates for age ${age}. Keep one, or add a column that tells the tables apart.`,
      );
    }
  }
  return { fromAge: filled[0]?.age ?? 0, values };
}

export interface ReadRates {
  fromAge: number;
  deathRates: number[];
  /** What was assumed. */
  notes: string[];
}

/**
 * `cells` rise by age. `stated` is a scale that the file names, and `per` one that the user gives. Undefined for an
 * unnamed column that does not rise with age as death rates do. Throws an InputError for one that cannot be read.
 */
export function deathRatesOf(
  cells: AgeCell[],
  measure: LifeMeasure,
  stated?: number,
  per?: number,
): ReadRates | undefined {
  const { fromAge, values } = numbersOf(cells, measure === 'survivors');
  const done = (rates: number[], ...notes: string[]): ReadRates => {
    const certain = rates.indexOf(1);
    const deathRates = rates
      .slice(0, certain < 0 ? undefined : certain + 1)
      .map((rate) => Number(rate.toPrecision(8)));
    return { fromAge, deathRates, notes };
  };
  if (measure === 'survivors' || measure === 'survivalChance') {
    const isCount = measure === 'survivors';
    const rates = isCount
      ? values.slice(1).map((later, year) => (later === 0 ? 1 : 1 - later / values[year]))
      : values.map((chance) => 1 - chance);
    const odd = rates.findIndex((rate) => !(rate >= 0 && rate <= 1));
    if (odd >= 0)
      throw new InputError(
        `At age ${fromAge + odd}, the ${isCount ? 'survivors rise' : 'chance of surviving is above 1'}.`,
      );
    if (!(heaviness(rates, fromAge) < CREDIBLE)) return undefined;
    return done(
      rates,
      `The death rates were worked out from the ${isCount ? 'numbers of survivors' : 'chances of surviving'}.`,
    );
  }

  if (measure === 'unnamed' && !riseAsDeathRates(values, fromAge)) return undefined;
  const most = measure === 'centralRate' ? 10 : 1;
  const scale = per ?? scaleOf(values, fromAge, stated, most);
  const odd = values.findIndex((value) => value > most * (scale ?? 1));
  if (scale === undefined || odd >= 0) {
    const year = odd >= 0 ? odd : values.length - 1;
    throw new InputError(
      `The rates do not look like chances of dying: at age ${fromAge + year} the table has ${values[year]}. Correct that, or say how many lives the rates are out of (--per 1000).`,
    );
  }
  const notes = scale === 1 || per ? [] : [`The rates were read as deaths per ${formatNumber(scale, 0)}.`];
  if (measure !== 'centralRate')
    return done(
      values.map((value) => value / scale),
      ...notes,
    );
  const rates = values.map((value) => -Math.expm1(-value / scale));
  return done(rates, ...notes, 'Central death rates (mx) were turned into chances of dying (qx).');
}
