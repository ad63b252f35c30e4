// Reading an income result. A point is an index from 0, and means the same risk aversion on every frontier.
import { InputError } from '../../input-error.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Estimate } from '../../statistics/estimate.ts';
import type { IncomeProfile, IncomeResult, MapPoint, RulePoint, IncomePoint } from './schema.ts';
import type { IncomeRival, IncomeStrategy } from './strategies.ts';

/** A rule that gives up less than this share of the map's worth is nearly as good. */
export const NEARLY_AS_GOOD = 0.02;

export function incomeStrategyName(strategy: IncomeStrategy, scenario: Scenario): string {
  const names: Record<IncomeStrategy, string> = {
    dynamic: 'Glide map',
    level: 'Level income',
    guardrails: 'Guardrails',
    amortised: 'Amortisation',
    own: scenario.ownStrategy?.name ?? 'Own strategy',
  };
  return names[strategy];
}

export function mapPoints({ frontiers }: IncomeResult): MapPoint[] {
  return frontiers[0].points;
}

export function mapPoint(result: IncomeResult, point: number): MapPoint {
  const selected: MapPoint | undefined = mapPoints(result)[point];
  if (!selected) throw new InputError(`The result has no point ${point + 1}.`);
  return selected;
}

export function middleIncomePoint(result: IncomeResult): number {
  return Math.floor((mapPoints(result).length - 1) / 2);
}

export interface RivalAtPoint extends RulePoint {
  strategy: IncomeRival;
  name: string;
  /** What the map is worth above it, in money a year. */
  extraWorth: Estimate;
  isNearlyAsGood: boolean;
}

/** The rivals at a point's risk aversion, in the result's order. */
export function rivalsAt(result: IncomeResult, point: number): RivalAtPoint[] {
  const { comparisons, outcome } = mapPoint(result, point);
  const [, ...rivals] = result.frontiers;
  return rivals.flatMap(({ strategy, points }) =>
    comparisons
      .filter(({ against }) => against === strategy)
      .map(({ extraWorth }) => ({
        ...points[point],
        strategy,
        name: incomeStrategyName(strategy, result.scenario),
        extraWorth,
        isNearlyAsGood: extraWorth.value < NEARLY_AS_GOOD * Math.abs(outcome.worth),
      })),
  );
}

/** Exact at the profile's own amounts, linear between them, and undefined above the last. */
export function chanceBelow(
  { below }: IncomeProfile,
  amount: number,
): { ever: number; shareOfYears: number } | undefined {
  const above = below.amounts.findIndex((one) => one >= amount);
  if (above < 0) return undefined;
  const before = Math.max(above - 1, 0);
  const span = below.amounts[above] - below.amounts[before];
  const along = span > 0 ? (amount - below.amounts[before]) / span : 0;
  const read = (chances: number[]): number => chances[before] + along * (chances[above] - chances[before]);
  return { ever: read(below.ever), shareOfYears: read(below.shareOfYears) };
}

/** A strategy at one point of a result. */
export interface NamedIncomePolicy {
  strategy: IncomeStrategy;
  name: string;
  valued: MapPoint | RulePoint;
}

/** The map, and then its rivals. */
export function incomePoliciesAt(result: IncomeResult, point: number): NamedIncomePolicy[] {
  const name = incomeStrategyName('dynamic', result.scenario);
  return [
    { strategy: 'dynamic', name, valued: mapPoint(result, point) },
    ...rivalsAt(result, point).map((rival) => ({
      strategy: rival.strategy,
      name: rival.name,
      valued: rival,
    })),
  ];
}

export function incomePolicyAt(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy,
): NamedIncomePolicy {
  const found = incomePoliciesAt(result, point).find((named) => named.strategy === strategy);
  if (found) return found;
  throw new InputError(`The result has no "${strategy}" strategy.`);
}

export function figureOf(
  { outcome, standardError }: IncomePoint,
  figure: keyof IncomePoint['outcome'],
): Estimate {
  return { value: outcome[figure], standardError: standardError[figure] };
}

/** The strategy that is on show, at a point from steadier to higher income. */
export interface IncomeChoice {
  /** From 0. */
  point: number;
  /** Left out, the glide map. */
  strategy?: IncomeStrategy;
}
