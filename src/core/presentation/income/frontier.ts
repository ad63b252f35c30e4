import type { IncomePoint, IncomeResult } from '../../income/result/schema.ts';
import type { IncomeStrategy } from '../../income/result/strategies.ts';
import { incomeStrategyName, figureOf } from '../../income/result/select.ts';
import { numberFormat, quantity, type Cell, type Column, type Table } from '../../text/table.ts';
import type { Chart, Pointer } from '../charts/chart.ts';
import { curvesOption, curveTooltip, nearestOnCurves, type Curve } from '../charts/frontier-plot.ts';
import type { LineStyle } from '../charts/marks.ts';
import { moneyUnit } from '../charts/units.ts';
import { moneyCells, LIKELY } from './amounts.ts';
import { STRATEGY_INKS } from './strategies.ts';

/** A strategy's points, from steadier to higher income. */
export interface IncomeFrontier {
  label: string;
  style: LineStyle;
  result: IncomeResult;
  points: IncomePoint[];
  ringed?: number;
}

const FIGURES = { firstIncome: 'At first', meanIncome: 'Average', lowIncome: 'Worst 1 year in 20' } as const;

export function figureColumns(unit?: string): Column[] {
  return Object.values(FIGURES).map((heading) => ({ heading, unit }));
}

export function figureCells(result: IncomeResult, point: IncomePoint): Cell[] {
  const names = Object.keys(FIGURES) as (keyof typeof FIGURES)[];
  return moneyCells(
    result,
    names.map((name) => figureOf(point, name)),
  );
}

const curveOf = ({ points, ...drawn }: IncomeFrontier): Curve => ({
  ...drawn,
  points: points.map(({ outcome }) => [outcome.lowIncome, outcome.meanIncome]),
});

/** Average income against that of the worst years. `heading` says what the frontiers are of. */
export function describeFrontiers(
  title: string,
  heading: string,
  unit: string,
  frontiers: IncomeFrontier[],
): Omit<Chart, 'id' | 'caption'> {
  const curves = frontiers.map(curveOf);
  const table: Table = {
    title,
    columns: [{ heading }, { heading: 'Choice' }, ...figureColumns(unit)],
    rows: frontiers.flatMap(({ label, result, points }) =>
      points.map((point, index) => [
        label,
        quantity(index + 1, numberFormat(0)),
        ...figureCells(result, point),
      ]),
    ),
    note: 'Income a year after tax, over the years lived in retirement. ± is one standard error.',
  };
  const [x, y] = ['Income in the worst 1 year in 20', 'Average income'].map((name) => ({
    name: `${name} (${unit})`,
  }));
  return {
    title,
    table,
    option: (surface) => curvesOption(curves, x, y, surface),
    tooltip: (pointer) => curveTooltip(curves, table, pointer),
  };
}

/** The planner's own rule is the same at every point, so it has one. */
function frontiersOf(result: IncomeResult, point?: number, shown?: IncomeStrategy): IncomeFrontier[] {
  return result.frontiers.map(({ strategy, points }) => {
    const isSingle = strategy === 'own' && result.scenario.income.ownRule !== undefined;
    return {
      label: incomeStrategyName(strategy, result.scenario),
      style: { ink: STRATEGY_INKS[strategy], width: strategy === 'dynamic' ? 2.5 : 1.5 },
      result,
      points: isSingle ? points.slice(0, 1) : points,
      ringed: strategy !== shown ? undefined : isSingle ? 0 : point,
    };
  });
}

export function incomeFrontierChart(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): Chart {
  const frontiers = frontiersOf(result, point, strategy);
  return {
    id: 'income-frontier',
    caption:
      'A higher income on average costs a lower one in the worst years. The ring marks the choice shown. A rule can lead on these two figures and still be worth less, since worth counts every year and any legacy.',
    ...describeFrontiers('From steadier to higher income', 'Strategy', moneyUnit(result.scenario), frontiers),
  };
}

/** The point of the map's frontier that a click is meant for. */
export function frontierPointNear(result: IncomeResult, pointer: Pointer): number | undefined {
  return nearestOnCurves(frontiersOf(result).slice(0, 1).map(curveOf), pointer)?.point;
}

/** A strategy's points, with the chosen one marked. The planner's own rule has but one, and gives way to the map. */
export function choicesTable(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): Table {
  const listed = strategy === 'own' ? 'dynamic' : strategy;
  const points: IncomePoint[] =
    result.frontiers.find((frontier) => frontier.strategy === listed)?.points ?? [];
  return {
    title: `${incomeStrategyName(listed, result.scenario)}: the choices, from steadier to higher income`,
    columns: [{ heading: 'Choice' }, ...figureColumns(), { heading: 'Likely to be left' }],
    rows: points.map((one, index) => [
      `${index + 1}${index === point && listed === strategy ? ' (chosen)' : ''}`,
      ...figureCells(result, one),
      ...moneyCells(result, [one.profile.left.percentiles[LIKELY]]),
    ]),
    note: `Incomes are a year after tax, in ${moneyUnit(result.scenario)}. ± is one standard error.`,
  };
}
