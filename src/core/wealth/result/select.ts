import { InputError } from '../../input-error.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Frontier, Point, Result } from './schema.ts';
import type { Strategy } from './strategies.ts';

/** One point of a dynamic frontier. Both are indices from 0. */
export interface Selection {
  risk: number;
  point: number;
}

export function strategyName(strategy: Strategy, scenario: Scenario): string {
  const names: Record<Strategy, string> = {
    dynamic: 'Glide map',
    'glide-path': 'Best glide path',
    'constant-mix': 'Best fixed mix',
    own: scenario.ownStrategy?.name ?? 'Own strategy',
  };
  return names[strategy];
}

/** The frontier of a strategy for the scenario's risk number `risk`. Only "own" can be missing. */
export function frontierOf(result: Result, strategy: Strategy, risk: number): Frontier | undefined {
  return result.frontiers.filter((frontier) => frontier.strategy === strategy)[risk];
}

export function pointsOf(result: Result, strategy: Strategy, risk: number): Point[] {
  return frontierOf(result, strategy, risk)?.points ?? [];
}

/** In place of a glide map's index, where rivals are to be matched to the planner's own strategy. */
export const OWN_POINT = -1;

export function selectedPoint(result: Result, { risk, point }: Selection): Point {
  const selected: Point | undefined =
    point === OWN_POINT ? pointsOf(result, 'own', risk)[0] : pointsOf(result, 'dynamic', risk)[point];
  if (!selected) throw new InputError(`The result has no point ${point + 1} for risk ${risk + 1}.`);
  return selected;
}

export function middlePoint(result: Result, risk = 0): Selection {
  return { risk, point: Math.floor((pointsOf(result, 'dynamic', risk).length - 1) / 2) };
}

/** The index of the point whose expected wealth is closest. */
export function nearestPoint(points: Point[], expectedWealth: number): number {
  const misses = points.map(({ outcome }) => Math.abs(outcome.mean - expectedWealth));
  return misses.indexOf(Math.min(...misses));
}

/** The amount that chanceOfTarget refers to: the plan's target, else that of its first risk with one. */
export function targetOf(scenario: Scenario): number | undefined {
  return scenario.targetWealth ?? scenario.risks.find((risk) => 'target' in risk)?.target;
}

/** What each strategy is called inside a sentence. */
export const STRATEGY_NOUNS: Record<Strategy, string> = {
  dynamic: 'glide map',
  'glide-path': 'glide path',
  'constant-mix': 'fixed mix',
  own: 'strategy',
};
