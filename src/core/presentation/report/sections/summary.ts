import { verdictOf } from '../../advice/verdict.ts';
import { VISIBLE_SHARE } from '../../charts/holdings.ts';
import { legendHeight } from '../../charts/legend.ts';
import { medianPathChart } from '../../charts/median-path.ts';
import { keyFigures, type Figure } from '../../charts/outcome-tables.ts';
import { errorText, quantity, valueText } from '../../../text/table.ts';
import { moneyUnit, timeCell } from '../../charts/units.ts';
import { timeWord } from '../../../model/scenario/timeline.ts';
import { totalOf } from '../../../statistics/sum.ts';
import type { ValuedPolicy } from '../../../wealth/result/schema.ts';
import { selectedPoint } from '../../../wealth/result/select.ts';
import { measureOf } from '../../../model/risk/measures.ts';
import type { Scenario } from '../../../model/scenario/schema.ts';
import { formatList, formatPercent } from '../../../text/format.ts';
import { CHART_WIDTH, chartBlock, type Block, type KeyFigure } from '../document.ts';
import { NEGATIVE_SHARES } from '../holdings-by-age.ts';
import { lookupBalances } from '../lookup-balances.ts';
import type { Subject } from '../subject.ts';

const FIGURES_SHOWN = 4;
const MOST_NAMED = 6;
/** In pixels, without the legend. */
const PLOT_HEIGHT = 198;
/** The figures that a client reads most easily. */
const FIGURE_ORDER: Figure['kind'][] = ['mean', 'worst', 'target', 'running-out', 'median', 'percentile'];

function headlineFigures({ result, selection }: Subject): KeyFigure[] {
  const point = selectedPoint(result, selection);
  const canRunOut = point.profile.chanceOfRunningOut.value > 0;
  const all = keyFigures(result, selection).filter(({ kind }) => canRunOut || kind !== 'running-out');
  const chosen = FIGURE_ORDER.flatMap((wanted) => all.filter(({ kind }) => kind === wanted));
  return chosen.slice(0, FIGURES_SHOWN).map(({ label, format, of }) => {
    const cell = quantity(of(point), format);
    return { label, value: valueText(cell), error: errorText(cell) };
  });
}

const FREQUENCIES: Record<number, string> = {
  1: 'Once a year',
  2: 'Twice a year',
  4: 'Every quarter',
  12: 'Every month',
};

export function subtitleOf(scenario: Scenario): string {
  const [start, end] = [0, scenario.years].map((year) => valueText(timeCell(scenario, year)));
  const span = scenario.startAge === undefined ? `from now to year ${end}` : `from age ${start} to ${end}`;
  return `An investment policy ${span}. Final wealth is the balance at the end. Amounts are in ${moneyUnit(scenario)}.`;
}

function todayInWords(scenario: Scenario, point: ValuedPolicy): string[] {
  const today = lookupBalances(scenario, point, 0).at(0);
  if (!today) return [];
  // In a list, a name's own comma would start another holding.
  const names = [
    ...scenario.market.assets.map(({ name }) => (name.includes(',') ? `“${name}”` : name)),
    'cash',
  ];
  const held = names
    .map((name, index) => ({ name, share: today.shares[index] }))
    .filter(({ share }) => Math.abs(share) >= VISIBLE_SHARE)
    .sort((a, b) => Math.abs(b.share) - Math.abs(a.share));
  if (held.length > MOST_NAMED) {
    const rest = held.splice(MOST_NAMED / 2);
    held.push({ name: `${rest.length} smaller holdings`, share: totalOf(rest.map(({ share }) => share)) });
  }
  return [
    `Today, hold ${formatList(held.map(({ name, share }) => `${formatPercent(share, 0)} in ${name}`))}.`,
    ...(held.some(({ share }) => share < 0) ? [NEGATIVE_SHARES] : []),
  ];
}

function policyInWords({ result, selection }: Subject): string {
  const { scenario } = result;
  const { stepsPerYear } = scenario;
  const risk = scenario.risks[selection.risk];
  const time = timeWord(scenario);
  return [
    ...todayInWords(scenario, selectedPoint(result, selection)),
    `${FREQUENCIES[stepsPerYear] ?? `${stepsPerYear} times a year`}, change to the mix that the policy gives for the ${time} and the balance.`,
    `It is called a glide map because it looks at both, where a glide path looks at the ${time} alone.`,
    `It is chosen to keep risk low for its expected wealth, with risk measured as ${measureOf(risk).name(risk)}.`,
  ].join(' ');
}

function cautions({ result }: Subject): string[] {
  const draft = 'This is a draft, from a small sample. Optimise it at standard quality before relying on it.';
  const isDraft = result.scenario.solver.quality === 'draft';
  const isSaid = result.warnings.some((warning) => /\bdraft\b/i.test(warning));
  return [...(isDraft && !isSaid ? [draft] : []), ...result.warnings];
}

/** The first page: the chosen policy, and what it gains and costs. */
export function summaryBlocks(subject: Subject, notes: string): Block[] {
  const { result, selection } = subject;
  const { headline, better, worse } = verdictOf(result, selection);
  const columns = [
    { title: 'What it gains', findings: better },
    { title: 'What it costs', findings: worse },
  ].filter(({ findings }) => findings.length > 0);
  const warnings = cautions(subject);
  const medianPath = medianPathChart(result, selection);
  const blocks: (Block | false)[] = [
    { kind: 'headline', text: headline },
    { kind: 'figures', figures: headlineFigures(subject) },
    warnings.length > 0 && { kind: 'notice', title: 'Before relying on these figures', items: warnings },
    { kind: 'paragraph', title: 'The policy', text: policyInWords(subject) },
    columns.length > 0 && { kind: 'findings', columns },
    notes !== '' && { kind: 'paragraph', title: 'Notes', text: notes },
    chartBlock(medianPath, PLOT_HEIGHT + legendHeight(medianPath.legend, CHART_WIDTH)),
  ];
  return blocks.filter((block) => block !== false);
}
