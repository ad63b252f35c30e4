import { verdictOf, type Finding } from '../core/presentation/advice/verdict.ts';
import { allocationAt } from '../core/model/policy/policy.ts';
import type { Frontier, Point, Result } from '../core/wealth/result/schema.ts';
import { selectedPoint, strategyName, targetOf, type Selection } from '../core/wealth/result/select.ts';
import { measureOf, riskInMoney } from '../core/model/risk/measures.ts';
import type { Estimate } from '../core/statistics/estimate.ts';
import { formatList, formatMoney, formatNumber, formatPercent } from '../core/text/format.ts';
import { formatTable, wrap } from './terminal.ts';

type Column = [heading: string, cell: (point: Point, index: number) => string];

/** One notation for the whole column, so that its figures can be compared. */
function aversionColumn({ points }: Frontier): Column {
  const isTiny = points.some(({ riskAversion }) => riskAversion && riskAversion < 1e-3);
  const format = (value: number): string =>
    isTiny && value > 0 ? value.toExponential(2) : String(Number(value.toPrecision(3)));
  return ['λ', ({ riskAversion }) => (riskAversion === null ? '–' : format(riskAversion))];
}

function columnsOf(result: Result, frontier: Frontier, riskIndex: number): Column[] {
  const { strategy, risk } = frontier;
  const points = result.frontiers.flatMap(({ points }) => points);
  const scale = Math.max(...points.map(({ outcome }) => Math.abs(outcome.mean)));
  const money = (amount: number): string => formatMoney(amount, scale / 2);
  const withError = (heading: string, read: (point: Point) => Estimate | null | undefined): Column[] => [
    [heading, (point) => (read(point) ? money(read(point)?.value ?? 0) : '–')],
    ['±', (point) => (read(point) ? money(read(point)?.standardError ?? 0) : '')],
  ];
  const target = targetOf(result.scenario);
  const columns: (Column | false)[] = [
    ['', (_, index) => String(index + 1)],
    ...withError('Expected wealth', ({ outcome, standardError }) => ({
      value: outcome.mean,
      standardError: standardError.mean,
    })),
    ...withError(measureOf(risk).moneyLabel(risk), ({ risks }) => riskInMoney(risk, risks[riskIndex])),
    !(risk.measure === 'cvar' && risk.level === 0.05) && [
      'Worst 5%',
      ({ profile }) => money(profile.worstFivePercent.value),
    ],
    target !== undefined && [
      'On target',
      ({ profile }) => formatPercent(profile.chanceOfTarget?.value ?? 0, 1),
    ],
    points.some(({ profile }) => profile.chanceOfRunningOut.value > 0) && [
      'Runs out',
      ({ profile }) => formatPercent(profile.chanceOfRunningOut.value, 1),
    ],
    ...(strategy === 'dynamic'
      ? withError('Over glide path', ({ comparisons }) => comparisons?.[0]?.extraWealth)
      : []),
    strategy !== 'own' && aversionColumn(frontier),
    points.some(({ stop }) => stop !== 'converged' && stop !== 'given') && ['Stop', ({ stop }) => stop],
  ];
  return columns.filter((column) => column !== false);
}

function frontierText(result: Result, frontier: Frontier): string {
  const { scenario } = result;
  const riskIndex = result.frontiers
    .filter(({ strategy }) => strategy === frontier.strategy)
    .indexOf(frontier);
  const columns = columnsOf(result, frontier, riskIndex);
  const rows = frontier.points.map((point, index) => columns.map(([, cell]) => cell(point, index)));
  const riskName = measureOf(frontier.risk).name(frontier.risk);
  const title = `${strategyName(frontier.strategy, scenario)}, ${frontier.strategy === 'own' ? 'by' : 'for'} ${riskName}`;
  return `${title}\n${formatTable([columns.map(([heading]) => heading), ...rows], 0)}`;
}

function findingLines(better: Finding[], worse: Finding[]): string[] {
  const marked = (findings: Finding[], against: string, mark: string): string[] =>
    findings
      .filter((finding) => finding.against === against)
      .flatMap(({ changes }) => changes.map((change) => `  ${mark} ${change}`));
  const rivals = new Set([...better, ...worse].map(({ against }) => against));
  return [...rivals].flatMap((against) => [
    `${against}:`,
    ...marked(better, against, '+'),
    ...marked(worse, against, '−'),
  ]);
}

function selectionText(result: Result, selection: Selection): string {
  const { scenario } = result;
  const { policy, profile } = selectedPoint(result, selection);
  const risk = scenario.risks[selection.risk];
  const { headline, better, worse } = verdictOf(result, selection);
  const { weights, cash } = allocationAt(policy, 0, profile.bands.wealth[0][0]);
  const holdings = [
    ...scenario.market.assets.map(({ name }, i) => ({ name, weight: weights[i] })),
    { name: 'cash', weight: cash },
  ]
    .filter(({ weight }) => Math.abs(weight) >= 0.005)
    .map(({ name, weight }) => `${formatPercent(weight, 0)} in ${name}`);
  return [
    `Point ${selection.point + 1} of the glide map for ${measureOf(risk).name(risk)}`,
    headline,
    ...findingLines(better, worse),
    `Today it holds ${formatList(holdings)}.`,
  ]
    .map((line) => wrap(line))
    .join('\n');
}

/** A result for the terminal: a table for each frontier, and the chosen point in words. */
export function resultText(result: Result, selection: Selection): string {
  const { scenario, paths } = result;
  const { quality, seed } = scenario.solver;
  const money = scenario.currency ? `today's ${scenario.currency}` : "today's money";
  const sample = `${formatNumber(paths.evaluation, 0)} fresh paths (${quality} quality, seed ${seed})`;
  const preamble = [
    scenario.name,
    `Final wealth after ${scenario.years} year${scenario.years === 1 ? '' : 's'}, in ${money}, on ${sample}.`,
    '± is one standard error. λ is the aversion to risk for which a point is best.',
    '"Over glide path" is the extra expected wealth at equal risk, where a glide path can have that risk.',
  ];
  return [
    preamble.join('\n'),
    ...result.frontiers.map((frontier) => frontierText(result, frontier)),
    selectionText(result, selection),
  ].join('\n\n');
}
