// Two pages in plain words, with the figures of the policy on show.
import { InputError } from '../../input-error.ts';
import type { Firm } from '../../model/fields/firm.ts';
import { totalOf } from '../../statistics/sum.ts';
import type { Affordability } from '../../studies/afford/afford.ts';
import { isIncome, type Chosen } from '../../studies/choice/chosen.ts';
import { dayInWords } from '../../studies/review/dates.ts';
import { callBalances } from '../../studies/review/foreseen.ts';
import { formatList } from '../../text/format.ts';
import { shorten } from '../../text/shorten.ts';
import type { ReportSettings } from '../report/settings.ts';
import { callBalancesInWords } from '../review/sentences.ts';
import { tradesFor, tradesInWords } from '../review/trades.ts';
import { countWords, type Letter, type LetterSection, type LetterLine } from './document.ts';
import { marketInWords } from './facts.ts';
import { incomeWords } from './income.ts';
import { potWords } from './pot.ts';
import { sinceInWords, type LastReview } from './since.ts';

export interface LetterSettings extends Omit<ReportSettings, 'sections'> {
  firm?: Firm;
  /** The review that moved the plan to its date. */
  review?: LastReview;
}

export const MOST_LETTER_WORDS = 595;
/** About what a chart's legend and axes, and a page's foot, add. */
const UNCOUNTED_WORDS = { chart: 36, page: 4 };
/** More would push the first page's steps on to a third. */
const MOST_NOTE_WORDS = 120;
const LONGEST_TITLE = 200;

type Draft = Omit<LetterSection, 'paragraphs'> & { lines: LetterLine[] };

function draftsOf(
  chosen: Chosen,
  { notes = '', review }: LetterSettings,
  afford?: Affordability,
): [Draft[], Draft[]] {
  const { currency, solver, limits } = chosen.result.scenario;
  const borrows = limits.maxTotal > 1;
  const words = isIncome(chosen) ? incomeWords(chosen) : potWords(chosen, afford);
  const call = callBalances(chosen);
  const [chart, secondChart] = words.charts;
  const caption = 'The line is the middle outcome. The paler band holds 9 futures out of 10.';
  const omissions = formatList([
    ...words.omissions,
    'anything that you have not asked us to include, such as care or your home',
  ]);
  return [
    [
      {
        heading: 'Where you stand',
        lines: [
          review?.died && 'We are very sorry for your loss. This plan is for you alone.',
          ...words.standing,
          {
            full: 'Nobody knows what markets will do, so we tried your plan in thousands of possible futures. Amounts are at today’s prices.',
            brief: 'We tried thousands of possible futures. Amounts are at today’s prices.',
          },
          notes.trim(),
        ],
        figures: words.figures,
        chart: { ...chart, caption },
      },
      {
        heading: 'What to do now',
        list: 'steps',
        lines: [
          ...words.steps,
          review?.holdings && tradesInWords(chosen, tradesFor(chosen, review.holdings), 4),
          `Call us if ${call ? `your balance ${callBalancesInWords(call, currency)}, or if ` : ''}your circumstances change. Otherwise, see us in a year.`,
        ],
      },
    ],
    [
      {
        heading: 'What could go wrong, and what we would do',
        list: 'bullets',
        lines: [
          ...words.risks,
          borrows && 'The plan may borrow to invest, so losses can be larger than the markets’ own.',
        ],
        chart: secondChart && { ...secondChart, caption: '' },
      },
      { heading: 'What has changed since last time', lines: sinceInWords(chosen, review) },
      {
        heading: 'What the plan assumes, and leaves out',
        list: 'bullets',
        lines: [
          ...words.assumptions,
          {
            full: marketInWords(chosen.result.scenario),
            brief: 'The full report gives our assumptions about prices and returns.',
          },
          `The plan leaves out ${omissions}.`,
          `These figures are ${solver.quality === 'draft' ? 'a rough draft' : 'estimates'}, not promises. You may get back less than you put in.`,
        ],
      },
    ],
  ];
}

function sectionOf({ lines, ...section }: Draft): LetterSection {
  return {
    ...section,
    paragraphs: lines.flatMap((line) => (!line ? [] : typeof line === 'string' ? line : line.full)),
  };
}

export function wordsInLetter({ title, particulars, pages, disclosure = '' }: Letter, firmName = ''): number {
  const sections = pages.flat();
  const texts = sections.flatMap(({ heading, paragraphs, figures = [], chart }) => [
    heading,
    ...paragraphs,
    ...figures.flatMap(Object.values),
    chart ? `${chart.title} ${chart.caption}` : '',
  ]);
  const marks = totalOf(
    sections.map(
      ({ list, paragraphs, chart }) => (list ? paragraphs.length : 0) + (chart ? UNCOUNTED_WORDS.chart : 0),
    ),
  );
  const heading = [firmName, title, ...particulars.flatMap(Object.values)];
  return (
    countWords([...heading, ...texts, disclosure].join(' ')) + marks + pages.length * UNCOUNTED_WORDS.page
  );
}

/** `today` dates the letter of a plan that has no date. Throws an InputError where the planner's own words do not fit. */
export function describeLetter(
  chosen: Chosen,
  settings: LetterSettings,
  today: string,
  afford?: Affordability,
): Letter {
  const { name, asOf = today } = chosen.result.scenario;
  const { firm = {}, client = '', author = '', notes = '' } = settings;
  const drafts = draftsOf(chosen, settings, afford);
  const letterOf = (): Letter => ({
    // After a death, the plan's name may still be the couple's.
    title: shorten(settings.title?.trim() || (settings.review?.died ? 'Your plan' : name), LONGEST_TITLE),
    particulars: [
      { label: 'For', text: client.trim() },
      { label: 'From', text: author.trim() },
      { label: 'Figures as of', text: dayInWords(asOf) },
    ].filter(({ text }) => text !== ''),
    pages: [drafts[0].map(sectionOf), drafts[1].map(sectionOf)],
    disclosure: firm.disclosure,
  });
  const excess = (): number => wordsInLetter(letterOf(), firm.name) - MOST_LETTER_WORDS;
  if (excess() > 0) drafts[1][0].chart = undefined;
  // Lines that can go altogether do so first, from the end of the letter backwards.
  for (const shortens of [false, true]) {
    for (const { lines } of drafts.flat().toReversed()) {
      for (const [index, line] of [...lines.entries()].toReversed()) {
        if (typeof line === 'object' && (shortens || !line.brief) && excess() > 0) lines[index] = line.brief;
      }
    }
  }
  const surplus = Math.max(countWords(notes) - MOST_NOTE_WORDS, excess() <= countWords(notes) ? excess() : 0);
  if (surplus > 0)
    throw new InputError(`The letter holds two pages, so the notes must be ${surplus} words shorter.`);
  return letterOf();
}
