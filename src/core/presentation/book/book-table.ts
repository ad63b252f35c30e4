import {
  changeOf,
  failureOf,
  withPotAsHeadline,
  type BookEntry,
  type BookFigure,
} from '../../studies/book/entry.ts';
import {
  formatHeadline,
  formatHeadlineChange,
  headlineStep,
  type Headline,
} from '../../studies/review/headline.ts';
import { moneyFormat, percentFormat, quantity, type Cell, type Table } from '../../text/table.ts';
import { formatDay } from './wording.ts';

const NOTHING = '–';

/** An entry of the book, as the screen and the terminal show it. */
export interface BookLine {
  measure: string;
  figure: string;
  proposal: string;
  change: string;
  trend?: 'better' | 'worse';
  lastReview: string;
  assumptions: string;
  /** A second line, under a chance. */
  likelyPot?: BookLine;
  /** It stands in place of the figures. */
  failure?: string;
}

function asShown(headline: Headline): number {
  const step = headlineStep(headline);
  return step * Math.round(Math.max(0, headline.value) / step);
}

/** Between the figures as they are shown, so that a line adds up. */
function describeChange({ from, to }: { from: Headline; to: Headline }, currency?: string): string {
  return formatHeadlineChange(
    asShown(to) - asShown(from),
    (0 < from.value && from.value < to.value) || to.value <= 0 ? from : to,
    currency,
  );
}

/** None where the figures read the same. More is better for every headline. */
export function trendOf(entry: BookEntry): BookLine['trend'] {
  const { from, to } = changeOf(entry) ?? {};
  if (!from || !to || asShown(from) === asShown(to)) return undefined;
  return to.value > from.value ? 'better' : 'worse';
}

function describeFailure(entry: BookEntry): string | undefined {
  const failure = failureOf(entry);
  return failure && (entry.failure ? failure : `Under the new assumptions: ${failure}`);
}

export function bookLine(entry: BookEntry): BookLine {
  const { headline, proposal, currency, lastReview, scenarioId } = entry;
  const figureText = (figure?: BookFigure): string =>
    figure?.headline ? formatHeadline(figure.headline, currency) : NOTHING;
  const change = changeOf(entry);
  const pot = withPotAsHeadline(entry);
  return {
    measure: headline?.label ?? (scenarioId ? 'Not solved yet' : 'No scenario'),
    figure: figureText(entry),
    proposal: figureText(proposal),
    change: change ? describeChange(change, currency) : NOTHING,
    trend: trendOf(entry),
    lastReview: lastReview ? formatDay(lastReview) : NOTHING,
    assumptions: scenarioId ? (entry.assumptions ?? 'Its own') : NOTHING,
    likelyPot: pot && bookLine(pot),
    failure: describeFailure(entry),
  };
}

function cellOf(headline: Headline | undefined, value = headline?.value): Cell {
  if (!headline) return null;
  return quantity(value, headline.unit === 'chance' ? percentFormat(1) : moneyFormat(headline.value));
}

function figureCells(entry: BookEntry | undefined): Cell[] {
  const change = entry && changeOf(entry);
  return [
    cellOf(entry?.headline),
    cellOf(entry?.proposal?.headline),
    change ? cellOf(change.to, change.to.value - change.from.value) : null,
  ];
}

/** For a spreadsheet, with unrounded figures. */
export function bookSheet(entries: BookEntry[]): Table {
  const figures = ['Now', 'Under new assumptions', 'Change'];
  const pots = figures.map((heading) => `Likely pot: ${heading.toLowerCase()}`);
  const headings = [
    'Client',
    'Measure',
    'Currency',
    ...figures,
    ...pots,
    'Last review',
    'Assumptions',
    'Problem',
  ];
  return {
    title: 'Book',
    note: 'The change is the one that new assumptions would make. Where none are waiting, it is since just before the last review or change of assumptions.',
    columns: headings.map((heading) => ({ heading })),
    rows: entries.map((entry) => [
      entry.name,
      entry.headline?.label ?? null,
      entry.currency ?? null,
      ...figureCells(entry),
      ...figureCells(withPotAsHeadline(entry)),
      entry.lastReview ?? null,
      entry.assumptions ?? null,
      describeFailure(entry) ?? null,
    ]),
  };
}
