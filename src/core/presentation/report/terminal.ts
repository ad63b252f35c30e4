import { measureOf, riskInMoney } from '../../model/risk/measures.ts';
import type { Estimate } from '../../statistics/estimate.ts';
import { strategyOf, chosenPolicy, chosenIndex } from '../../studies/choice/choice.ts';
import { questionOf } from '../../studies/choice/question.ts';
import { formatMoney, formatNumber, formatPercent } from '../../text/format.ts';
import { shorten } from '../../text/shorten.ts';
import { valueText, type Table } from '../../text/table.ts';
import type { Frontier, Point, Result } from '../../wealth/result/schema.ts';
import { pointsOf, strategyName, targetOf, STRATEGY_NOUNS } from '../../wealth/result/select.ts';
import { accuracyOf } from '../advice/accuracy.ts';
import { todayInWords } from '../advice/action.ts';
import { answerOf } from '../advice/answer.ts';
import { dangersOf } from '../advice/dangers.ts';
import { runningOutOf } from '../advice/running-out.ts';
import { upkeepInWords } from '../advice/upkeep.ts';
import { verdictOf, prefersGlidePath, PREFER_GLIDE_PATH, type Finding } from '../advice/verdict.ts';
import { holdingsByAgeTable } from '../charts/holdings-by-age.ts';
import { keyFiguresTable, keyFigures } from '../charts/outcome-tables.ts';
import { moneyUnit } from '../charts/units.ts';
import { measureName } from '../choice/question.ts';
import type { Passage } from './study.ts';
import type { Subject, TerminalOptions } from './subject.ts';

type Column = [heading: string, cell: (point: Point, index: number) => string];

/** One notation for the whole column, so that its figures can be compared. */
function aversionColumn({ points, risk }: Frontier): Column {
  const isExtreme = points.some(
    ({ riskAversion }) => riskAversion && (riskAversion < 1e-3 || riskAversion >= 1e5),
  );
  const format = (value: number): string =>
    isExtreme && value > 0 ? value.toExponential(2) : String(Number(value.toPrecision(3)));
  return [
    risk.measure === 'utility' ? 'γ' : 'λ',
    ({ riskAversion }) => (riskAversion === null ? '–' : format(riskAversion)),
  ];
}

function columnsOf(result: Result, frontier: Frontier, riskIndex: number): Column[] {
  const { strategy, risk } = frontier;
  const points = result.frontiers.flatMap(({ points }) => points);
  const scale = Math.max(...points.map(({ outcome }) => Math.abs(outcome.mean)));
  const money = (amount: number): string => formatMoney(amount, scale / 2);
  const chance = (value: number): string => formatPercent(value, 1);
  const withError = (
    heading: string,
    read: (point: Point) => Estimate | null | undefined,
    show = money,
  ): Column[] => [
    [heading, (point) => (read(point) ? show(read(point)?.value ?? 0) : '–')],
    ['±', (point) => (read(point) ? show(read(point)?.standardError ?? 0) : '')],
  ];
  const { moneyLabel, degree } = measureOf(risk);
  const isRunningOut = risk.measure === 'miss' && risk.target === 0;
  // Beside that risk, a second column for running out is worth having only where some paths recover.
  const showsRunningOut = points.some(
    ({ profile, risks }) =>
      profile.chanceOfRunningOut.value > (isRunningOut ? risks[riskIndex].value + 0.001 : 0),
  );
  const target = targetOf(result.scenario);
  const columns: (Column | false)[] = [
    ['', (_, index) => String(index + 1)],
    ...withError('Expected wealth', ({ outcome, standardError }) => ({
      value: outcome.mean,
      standardError: standardError.mean,
    })),
    ...(risk.measure === 'utility' && strategy !== 'own'
      ? withError('Sure worth', ({ outcome, standardError }) => ({
          value: outcome.objective ?? 0,
          standardError: standardError.objective ?? 0,
        }))
      : withError(
          moneyLabel(risk),
          ({ risks }) => riskInMoney(risk, risks[riskIndex]),
          degree === 0 ? chance : money,
        )),
    !(risk.measure === 'cvar' && risk.level === 0.05) && [
      'Worst 5%',
      ({ profile }) => money(profile.worstFivePercent.value),
    ],
    target !== undefined &&
      !(risk.measure === 'miss' && risk.target === target) && [
        'On target',
        ({ profile }) => formatPercent(profile.chanceOfTarget?.value ?? 0, 1),
      ],
    showsRunningOut && [
      isRunningOut || runningOutOf(points[0].profile).recovers ? 'Ever below 0' : 'Runs out',
      ({ profile }) => formatPercent(profile.chanceOfRunningOut.value, 1),
    ],
    points.some(({ profile }) => profile.turnover) && [
      'Turnover',
      ({ profile }) => formatPercent(profile.turnover?.value ?? 0, 0),
    ],
    ...(strategy === 'dynamic'
      ? withError('Over glide path', ({ comparisons }) => comparisons?.[0]?.extraWealth)
      : []),
    frontier.points.some(({ forgone }) => typeof forgone === 'number') && [
      'Forgone',
      ({ forgone }) => (typeof forgone === 'number' ? money(forgone) : '–'),
    ],
    strategy !== 'own' && aversionColumn(frontier),
    points.some(({ stop }) => stop !== 'converged' && stop !== 'given') && ['Stop', ({ stop }) => stop],
  ];
  return columns.filter((column) => column !== false);
}

function frontierTable(result: Result, frontier: Frontier): Table {
  const { scenario } = result;
  const riskIndex = result.frontiers
    .filter(({ strategy }) => strategy === frontier.strategy)
    .indexOf(frontier);
  const columns = columnsOf(result, frontier, riskIndex);
  const rows = frontier.points.map((point, index) => columns.map(([, cell]) => cell(point, index)));
  const riskName = measureName(frontier.risk);
  const title = `${strategyName(frontier.strategy, scenario)}, ${frontier.strategy === 'own' ? 'by' : 'for'} ${riskName}`;
  return { title, columns: columns.map(([heading]) => ({ heading })), rows };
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

function choiceLines({ result, selection, rule }: Subject): string {
  const risk = result.scenario.risks[selection.risk];
  const strategy = strategyOf(selection);
  const chosen = chosenPolicy(result, selection);
  const { headline, better, worse } = verdictOf(result, selection);
  const noun = STRATEGY_NOUNS[strategy];
  const place = pointsOf(result, strategy, selection.risk).includes(chosen)
    ? `Point ${chosenIndex(result, selection) + 1} of the ${noun}`
    : `The best ${noun} beside point ${selection.point + 1} of the glide map`;
  return [
    strategy === 'own' ? strategyName('own', result.scenario) : `${place} for ${measureName(risk)}`,
    ...(rule ? [rule] : []),
    headline,
    ...findingLines(better, worse),
    accuracyOf(result, chosen).sentences.join(' '),
  ].join('\n');
}

function tablesKey({ scenario, paths, frontiers }: Result): string {
  const { quality, seed } = scenario.solver;
  const money = scenario.currency ? `today's ${scenario.currency}` : "today's money";
  const sample = `${formatNumber(paths.evaluation, 0)} fresh paths (${quality} quality, seed ${seed})`;
  const hasForgone = frontiers.some(({ points }) =>
    points.some(({ forgone }) => typeof forgone === 'number'),
  );
  return [
    `Final wealth after ${scenario.years} year${scenario.years === 1 ? '' : 's'}, in ${money}, on ${sample}.`,
    ...(scenario.risks.some(({ measure }) => measure !== 'utility')
      ? [
          '± is one standard error. λ is the aversion to risk for which a point is best.',
          '"Over glide path" is the extra expected wealth at equal risk, where a glide path can have that risk.',
        ]
      : ['± is one standard error.']),
    ...(scenario.risks.some(({ measure }) => measure === 'utility')
      ? [
          'Under utility, γ is the relative risk aversion, "Sure worth" is the certainty equivalent at that γ, and "Over glide path" is the gain in it.',
        ]
      : []),
    ...(hasForgone
      ? ['"Forgone" estimates how much more the best possible policy expects at equal risk.']
      : []),
  ].join('\n');
}

/** What to hold now, what it gives and what could go wrong. */
function answerLines({ result, selection, reason }: Subject): string[] {
  const { scenario } = result;
  const { title, headline, details } = answerOf(result, selection);
  const name = strategyName(strategyOf(selection), scenario);
  return [
    [`${scenario.name}: ${title.toLowerCase()}`, headline, ...details].join('\n'),
    [
      `What to do: ${name}`,
      todayInWords(result, selection),
      upkeepInWords(result, selection).join(' '),
      reason,
      prefersGlidePath(result, selection) && `${PREFER_GLIDE_PATH} --strategy glide-path shows it.`,
    ],
    ['What could go wrong', dangersOf(result, selection).join(' ') || 'Nothing, while the assumptions hold.'],
  ].map((lines) => [lines].flat().filter(Boolean).join('\n'));
}

/** The figures by which the strategies differ most, in a few lines. */
function briefFigures({ result, selection }: Subject): Table {
  const kinds = ['mean', 'worth', 'median', 'worst'];
  const { title, columns, rows } = keyFiguresTable(result, selection);
  const labels = keyFigures(result, selection).flatMap(({ kind, label, format }) =>
    kinds.includes(kind) ||
    (format.style === 'percent' && (kind !== 'running-out' || questionOf(result.scenario) === 'last'))
      ? [label]
      : [],
  );
  return {
    title: `${title}, in ${moneyUnit(result.scenario)}`,
    columns: columns.map(({ heading }, index) => ({ heading: index === 0 ? '' : shorten(heading, 20) })),
    rows: rows.filter(([label]) => labels.includes(valueText(label))).map((row) => row.map(valueText)),
  };
}

/** The client's answer. With `details`, also the chosen point beside its rivals, and a table for each frontier. */
export function wealthTerminal(subject: Subject, { details }: TerminalOptions = {}): Passage[] {
  const { result, selection } = subject;
  if (!details) {
    const more = '--details adds the frontiers, the sampling errors and the rule that chose this policy.';
    return [...answerLines(subject), { ...briefFigures(subject), note: more }];
  }
  return [
    ...answerLines(subject),
    ...(strategyOf(selection) === 'dynamic' ? [] : [holdingsByAgeTable(result, selection)]),
    choiceLines(subject),
    tablesKey(result),
    ...result.frontiers.map((frontier) => frontierTable(result, frontier)),
  ];
}
