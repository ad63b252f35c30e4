import type { ChosenWealth } from '../../studies/choice/chosen.ts';
import type { Result } from '../../wealth/result/schema.ts';
import { nearestPoint, pointsOf, selectedPoint, type Selection } from '../../wealth/result/select.ts';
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
import { numberFormat, quantity, type Table } from '../../text/table.ts';
import { moneyFormatOf, moneyUnit } from './units.ts';

/** A scenario's result, and the point of it that is compared. */
export interface Compared extends ChosenWealth {
  name: string;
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

/** What a point of another scenario should have in common with the selected one. */
export type Pairing = 'risk' | 'wealth';

/** The point of `other` that comes nearest, on its frontier for the same measure of risk if it has one. */
export function counterpartIn(other: Result, current: ChosenWealth, pairing: Pairing): Selection {
  const chosen = selectedPoint(current.result, current.selection);
  const { label } = ownRiskAxis(current.result.scenario, current.selection.risk);
  const risk = Math.max(
    0,
    other.scenario.risks.findIndex((_, i) => ownRiskAxis(other.scenario, i).label === label),
  );
  const points = pointsOf(other, 'dynamic', risk);
  const [common] = commonRiskLabels([current, { ...current, result: other }]);
  const [ours, theirs] = [axisNamed(current.result, common), axisNamed(other, common)];
  if (pairing === 'wealth' || !ours || !theirs)
    return { risk, point: nearestPoint(points, chosen.outcome.mean) };
  const misses = points.map((point) => Math.abs(theirs.of(point).value - ours.of(chosen).value));
  return { risk, point: misses.lastIndexOf(Math.min(...misses)) };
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
    const points = pointsOf(result, 'dynamic', selection.risk);
    return axis ? [{ name, axis, points, ringed: selection.point, money: moneyFormatOf(result) }] : [];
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
    caption: `Each scenario’s glide maps; the rings mark the points that are compared. ${betterCorner(frontiers[0].axis)}`,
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
    rows: labels.map((label) => [
      label,
      ...compared.map(({ result, selection }, i) => {
        const figure = own[i].find((each) => each.label === label);
        const [axis, point] = [axisNamed(result, label), selectedPoint(result, selection)];
        if (figure) return quantity(figure.of(point), figure.format);
        return axis ? quantity(axis.of(point), riskFormat(axis, moneyFormatOf(result))) : null;
      }),
    ]),
    note: '± is one standard error. Each column is a solved point, so the columns match only roughly. A dash marks a figure that a scenario does not measure.',
  };
}
