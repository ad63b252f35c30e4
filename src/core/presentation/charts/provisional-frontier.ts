import type { ProvisionalPoint } from '../../progress.ts';
import type { Result } from '../../wealth/result/schema.ts';
import { STRATEGIES } from '../../wealth/result/strategies.ts';
import { pointsOf, strategyName } from '../../wealth/result/select.ts';
import { measureOf } from '../../model/risk/measures.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Chart } from './chart.ts';
import { curveTooltip, frontierOption, type Curve } from './frontier-plot.ts';
import type { XY } from './marks.ts';
import { ownRiskAxis, riskColumn, riskFormat } from './risk-axes.ts';
import { moneyFormat, quantity, type Table } from '../../text/table.ts';
import { moneyUnit } from './units.ts';

/** The frontier that is being replaced, where it has the same measure. It also keeps the axes steady. */
function previousCurves(previous: Result, riskLabel: string): Curve[] {
  const { scenario } = previous;
  const risk = scenario.risks.findIndex((_, i) => ownRiskAxis(scenario, i).label === riskLabel);
  if (risk < 0) return [];
  const axis = ownRiskAxis(scenario, risk);
  const points = pointsOf(previous, 'dynamic', risk).map((point): XY => [
    axis.of(point).value,
    point.outcome.mean,
  ]);
  return [{ label: 'Last result', style: { ink: 'cash', width: 1.25, symbols: false }, points }];
}

/** The points found so far for one of the scenario's risks, while it is being solved. */
export function provisionalFrontierChart(
  scenario: Scenario,
  found: ProvisionalPoint[],
  risk: number,
  previous?: Result,
): Chart {
  const spec = scenario.risks[risk];
  const measure = measureOf(spec);
  // Under utility the frontier's own axis is known only once the points are valued.
  const { higherIsSafer, moneyLabel } = measure;
  const axis = { ...ownRiskAxis(scenario, risk), label: moneyLabel(spec), higherIsSafer };
  const unit = moneyUnit(scenario);
  const curves = STRATEGIES.map((strategy): Curve => ({
    label: strategyName(strategy, scenario),
    // Points come in any order, and a line between two distant ones is no frontier.
    style: { ink: strategy, width: 0 },
    points: found
      .filter((point) => point.strategy === strategy && point.riskIndex === risk)
      .map((point): XY => [measure.inMoney(point.risk), point.mean])
      .sort((a, b) => a[1] - b[1]),
  })).filter(({ points }, i) => i === 0 || points.length > 0);
  const earlier = previous ? previousCurves(previous, axis.label) : [];
  const money = moneyFormat(Math.max(0, ...found.map(({ mean }) => Math.abs(mean))));
  const table: Table = {
    title: 'Frontier so far',
    columns: [{ heading: 'Strategy' }, { heading: 'Expected final wealth', unit }, riskColumn(axis, unit)],
    rows: curves.flatMap(({ label, points }) =>
      points.map(([x, y]) => [label, quantity(y, money), quantity(x, riskFormat(axis, money))]),
    ),
  };
  return {
    id: 'provisional-frontier',
    title: 'Efficient frontier, so far',
    caption: 'These points are provisional: they have yet to be valued on fresh paths.',
    table,
    option: (surface) => frontierOption([...curves, ...earlier], axis, unit, surface),
    tooltip: (pointer) => curveTooltip(curves, table, pointer),
  };
}
