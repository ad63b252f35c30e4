import { chosenPolicy, strategyOf, choiceAt, chosenIndex, type Choice } from '../../studies/choice/choice.ts';
import type { ChosenWealth } from '../../studies/choice/chosen.ts';
import { formatList } from '../../text/format.ts';
import type { Result } from '../../wealth/result/schema.ts';
import { nearestPoint, pointsOf, strategyName } from '../../wealth/result/select.ts';
import type { Chart } from './chart.ts';
import { betterCorner, curveTooltip, frontierOption, type Curve } from './frontier-plot.ts';
import { keyFigures } from './outcome-tables.ts';
import {
  meanOfPolicy,
  ownRiskAxis,
  riskAxes,
  riskColumn,
  riskFormat,
  RUNNING_OUT_AXIS,
  type RiskAxis,
} from './risk-axes.ts';
import { numberFormat, quantity, type Table, type Cell } from '../../text/table.ts';
import { moneyFormatOf, moneyUnit } from './units.ts';

/** A scenario's result, and the point of it that is compared. */
export interface Compared extends ChosenWealth {
  name: string;
  /** How it was paired with the first, which has none. */
  pairing?: Pairing;
}

function axisNamed({ scenario }: Result, label: string): RiskAxis | undefined {
  return [...riskAxes(scenario), RUNNING_OUT_AXIS].find((axis) => axis.label === label);
}

/** The measures that every result carries, with the first one's own risk first if it is among them. */
export function commonRiskLabels(compared: ChosenWealth[]): string[] {
  const [{ result, selection }] = compared;
  const axes = [ownRiskAxis(result.scenario, selection.risk), ...riskAxes(result.scenario)];
  return [...new Set(axes.map(({ label }) => label))].filter((label) =>
    compared.every((each) => axisNamed(each.result, label)),
  );
}

/** How another scenario's policy is chosen: by its own aim, or as the nearest to the one on show. */
export const PAIRINGS = ['aim', 'risk', 'wealth'] as const;
export type Pairing = (typeof PAIRINGS)[number];

export const PAIRING_NOTES: Record<Pairing, string> = {
  aim: 'Each scenario is at its own aim, as on its own screen.',
  risk: 'The other scenarios are at their policies nearest in risk to the first one’s, and not at their own aims.',
  wealth:
    'The other scenarios are at their policies nearest in expected wealth to the first one’s, and not at their own aims.',
};

/** How the scenarios after the first were paired with it. */
export function pairingInWords([, ...others]: { name: string; pairing?: Pairing }[]): string {
  const [first, ...more] = new Set(others.map(({ pairing = 'aim' }) => pairing));
  if (more.length === 0) return PAIRING_NOTES[first];
  const ways = {
    aim: 'at its own aim',
    risk: 'at its policy nearest in risk',
    wealth: 'at its policy nearest in wealth',
  };
  return `${formatList(others.map(({ name, pairing = 'aim' }) => `“${name}” is ${ways[pairing]}`))}.`;
}

/** The policy of `other` that comes nearest: of the same strategy, and for the same measure of risk, if it has them. */
export function counterpartIn(
  other: Result,
  current: ChosenWealth,
  pairing: Exclude<Pairing, 'aim'>,
): Choice {
  const chosen = chosenPolicy(current.result, current.selection);
  const { label } = ownRiskAxis(current.result.scenario, current.selection.risk);
  const risk = Math.max(
    0,
    other.scenario.risks.findIndex((_, i) => ownRiskAxis(other.scenario, i).label === label),
  );
  const wanted = strategyOf(current.selection);
  const strategy = pointsOf(other, wanted, risk).length > 0 ? wanted : 'dynamic';
  const points = pointsOf(other, strategy, risk);
  const [common] = commonRiskLabels([current, { ...current, result: other }]);
  const [ours, theirs] = [axisNamed(current.result, common), axisNamed(other, common)];
  if (pairing === 'wealth' || !ours || !theirs)
    return choiceAt(other, risk, strategy, nearestPoint(points, chosen.outcome.mean));
  const misses = points.map((point) => Math.abs(theirs.of(point).value - ours.of(chosen).value));
  return choiceAt(other, risk, strategy, misses.lastIndexOf(Math.min(...misses)));
}

/** A scenario that names no currency is not said to have another. */
export function commonUnit(compared: { result: Pick<Result, 'scenario'> }[]): string {
  const currencies = new Set(compared.map(({ result }) => result.scenario.currency));
  const named = [...currencies].filter(Boolean);
  if (named.length > 1) return 'today’s money, each in its own currency';
  return moneyUnit({ currency: currencies.size === 1 ? named[0] : undefined });
}

export function comparedFrontiersChart(
  compared: Compared[],
  riskLabel: string = commonRiskLabels(compared)[0],
): Chart {
  const unit = commonUnit(compared);
  const frontiers = compared.flatMap(({ name, result, selection }) => {
    const axis = axisNamed(result, riskLabel);
    const points = pointsOf(result, strategyOf(selection), selection.risk);
    return axis
      ? [{ name, axis, points, ringed: chosenIndex(result, selection), money: moneyFormatOf(result) }]
      : [];
  });
  const curves = frontiers.map(({ name, axis, points, ringed }, ink): Curve => ({
    label: name,
    style: { ink },
    points: points.map((point) => [axis.of(point).value, point.outcome.mean]),
    ringed,
  }));
  const table: Table = {
    title: 'Frontiers compared',
    columns: [
      { heading: 'Scenario' },
      { heading: 'Point' },
      { heading: 'Expected final wealth', unit },
      riskColumn(frontiers[0].axis, unit),
    ],
    rows: frontiers.flatMap(({ name, axis, points, money }) =>
      points.map((point, i) => [
        name,
        quantity(i + 1, numberFormat(0)),
        quantity(meanOfPolicy(point), money),
        quantity(axis.of(point), riskFormat(axis, money)),
      ]),
    ),
    note: '± is one standard error.',
  };
  return {
    id: 'compared-frontiers',
    title: table.title,
    caption: `Each scenario’s frontier, for the strategy that is compared; the rings mark the points that are compared. ${betterCorner(frontiers[0].axis)}`,
    table,
    option: (surface) => frontierOption(curves, frontiers[0].axis, unit, surface),
    tooltip: (pointer) => curveTooltip(curves, table, pointer),
  };
}

/** The key figures of each compared point. */
export function comparedFiguresTable(compared: Compared[]): Table {
  const own = compared.map(({ result, selection }) => keyFigures(result, selection));
  // Expected wealth and every scenario's own risk come first.
  const ordered = [...own.flatMap((figures) => figures.slice(0, 2)), ...own.flat()];
  const labels = [...new Set(ordered.map(({ label }) => label))];
  return {
    title: 'Figures compared',
    columns: [
      { heading: 'Final wealth', unit: commonUnit(compared) },
      ...compared.map(({ name }) => ({ heading: name })),
    ],
    rows: [
      [
        'Strategy',
        ...compared.map(({ result, selection }) => strategyName(strategyOf(selection), result.scenario)),
      ],
      ...labels.map((label): Cell[] => [
        label,
        ...compared.map(({ result, selection }, i) => {
          const figure = own[i].find((each) => each.label === label);
          const [axis, point] = [axisNamed(result, label), chosenPolicy(result, selection)];
          if (figure) return quantity(figure.of(point), figure.format);
          return axis ? quantity(axis.of(point), riskFormat(axis, moneyFormatOf(result))) : null;
        }),
      ]),
    ],
    note: `${pairingInWords(compared)} ± is one standard error. A dash marks a figure that a scenario does not measure.`,
  };
}
