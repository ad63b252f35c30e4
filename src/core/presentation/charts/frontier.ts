import { strategyOf, chosenIndex, choiceAt, type Choice } from '../../studies/choice/choice.ts';
import type { Point, Result } from '../../wealth/result/schema.ts';
import { STRATEGIES, type Strategy } from '../../wealth/result/strategies.ts';
import type { Stop } from '../../solvers/stop.ts';
import { pointsOf, strategyName } from '../../wealth/result/select.ts';
import { measureName } from '../choice/question.ts';
import type { Chart, Pointer } from './chart.ts';
import { betterCorner, curveTooltip, frontierOption, nearestOnCurves, type Curve } from './frontier-plot.ts';
import type { XY } from './marks.ts';
import {
  meanOfPolicy,
  ownRiskAxis,
  riskColumn,
  riskFormat,
  runningOutLabel,
  type RiskAxis,
} from './risk-axes.ts';
import { numberFormat, quantity, type Table } from '../../text/table.ts';
import { CHANCE_FORMAT, moneyFormatOf, moneyUnit } from './units.ts';

export interface FrontierChart extends Chart {
  /** The point under the pointer, of any strategy. */
  pick(pointer: Pointer): Choice | undefined;
}

interface FrontierCurve extends Curve {
  strategy: Strategy;
  risk: number;
  valued: Point[];
}

const STOPS: Record<Stop, string> = {
  converged: 'Converged',
  'iteration-limit': 'Ran out of iterations',
  stalled: 'Stalled',
  given: 'As given',
};

/** Every strategy for the selected risk, then the glide maps for the other risks. */
function curvesOf(result: Result, selection: Choice, axis: RiskAxis): FrontierCurve[] {
  const { scenario } = result;
  const curve = (strategy: Strategy, risk: number): FrontierCurve => {
    const valued = pointsOf(result, strategy, risk);
    const isSelected = risk === selection.risk;
    const spec = scenario.risks[risk];
    const aim = strategy === 'dynamic' && scenario.risks.length > 1 ? ` for ${measureName(spec)}` : '';
    return {
      strategy,
      risk,
      valued,
      label: strategyName(strategy, scenario) + aim,
      style: isSelected
        ? { ink: strategy, width: strategy === 'dynamic' ? 2.5 : 1.75 }
        : otherRiskStyle(risk),
      points: valued.map((point): XY => [axis.of(point).value, point.outcome.mean]),
      ringed: isSelected && strategy === strategyOf(selection) ? chosenIndex(result, selection) : undefined,
    };
  };
  const otherRisks = [...scenario.risks.keys()].filter((risk) => risk !== selection.risk);
  return [
    ...STRATEGIES.map((strategy) => curve(strategy, selection.risk)),
    ...otherRisks.map((risk) => curve('dynamic', risk)),
  ].filter(({ points }) => points.length > 0);
}

function otherRiskStyle(risk: number): Curve['style'] {
  return { ink: 'cash', width: 1.25, dash: risk === 0 ? 'solid' : [12 / risk, 2] };
}

function frontierTable(result: Result, curves: FrontierCurve[], axis: RiskAxis): Table {
  const money = moneyFormatOf(result);
  const unit = moneyUnit(result.scenario);
  return {
    title: 'Frontier',
    columns: [
      { heading: 'Strategy' },
      { heading: 'Point' },
      { heading: 'Expected final wealth', unit },
      riskColumn(axis, unit),
      { heading: runningOutLabel(result.scenario) },
      { heading: 'Optimiser' },
    ],
    rows: curves.flatMap(({ label, valued }) =>
      valued.map((point, i) => [
        label,
        quantity(i + 1, numberFormat(0)),
        quantity(meanOfPolicy(point), money),
        quantity(axis.of(point), riskFormat(axis, money)),
        quantity(point.profile.chanceOfRunningOut, CHANCE_FORMAT),
        STOPS[point.stop],
      ]),
    ),
    note: '± is one standard error.',
  };
}

export function frontierChart(
  result: Result,
  selection: Choice,
  axis: RiskAxis = ownRiskAxis(result.scenario, selection.risk),
): FrontierChart {
  const curves = curvesOf(result, selection, axis);
  const table = frontierTable(result, curves, axis);
  const isOwnAxis = axis.label === ownRiskAxis(result.scenario, selection.risk).label;
  const caveat = isOwnAxis ? '' : ' The selected policy was optimised for another measure of risk than this.';
  return {
    id: 'frontier',
    title: 'Efficient frontier',
    caption: `Each point is a policy; the ring marks the selected one. ${betterCorner(axis)}${caveat}`,
    table,
    option: (surface) => frontierOption(curves, axis, moneyUnit(result.scenario), surface),
    tooltip: (pointer) => curveTooltip(curves, table, pointer),
    pick(pointer) {
      // Where points coincide, the strategy that is on show keeps the choice.
      const isShown = ({ strategy }: FrontierCurve): number => Number(strategy === strategyOf(selection));
      const ordered = curves.toSorted((a, b) => isShown(b) - isShown(a));
      const nearest = nearestOnCurves(ordered, pointer);
      if (!nearest) return undefined;
      const { risk, strategy } = ordered[nearest.curve];
      return choiceAt(result, risk, strategy, nearest.point);
    },
  };
}
