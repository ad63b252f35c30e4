// From a scenario's aim to one policy of its result.
import type { IncomeResult } from '../../income/result/schema.ts';
import { mapPoints, middleIncomePoint, type IncomeChoice } from '../../income/result/select.ts';
import type { Aim } from '../../model/fields/aim.ts';
import type { Result, Point } from '../../wealth/result/schema.ts';
import { STRATEGIES } from '../../wealth/result/strategies.ts';
import { nearestPoint, pointsOf, selectedPoint } from '../../wealth/result/select.ts';
import { isIncomeResult, type AnyResult } from '../kinds.ts';
import { choiceAt, nearestInRiskAversion, isByUtility, type Choice } from './choice.ts';
import { isIncome, chosenIn, type Chosen } from './chosen.ts';
import { successOf, questionOf, poorCaseOf, hasSuccess, aimedChanceOf } from './question.ts';

/** The rule that picked a policy. `best` is the most that any policy of the frontier gives. */
export type PickingRule =
  | { by: 'hand' | 'only-one' | 'best-chance' | 'best-poor-case' }
  | { by: 'chance' | 'poor-case'; wanted: number; best: number }
  | { by: 'expected-wealth' | 'risk-aversion'; wanted: number };

export interface Picked<Selected = Choice> {
  selection: Selected;
  rule: PickingRule;
}

/** What the recommended point may give up for more expected wealth: in chance, and as a share of the poor case. */
const NEARLY_BEST = { chance: 0.005, poorCase: 0.01 };

/** A frontier is in order of expected wealth, so the last point that scores enough expects most. */
function richestWith(scores: number[], least: number): number {
  const enough = Math.min(least, Math.max(...scores));
  return scores.findLastIndex((score) => score >= enough);
}

function chancesOf({ scenario }: Result, points: Point[]): number[] {
  return points.map((point) => successOf(scenario, point)?.value ?? 0);
}

const indexAt = (points: unknown[], position: number): number => Math.round(position * (points.length - 1));
const positionOf = (points: unknown[], index: number): number =>
  points.length > 1 ? Number((index / (points.length - 1)).toFixed(4)) : 0.5;

function recommended(result: Result, risk: number, points: Point[]): [number, PickingRule] {
  const { scenario } = result;
  if (points.length === 1) return [0, { by: 'only-one' }];
  const chances = chancesOf(result, points);
  const bestChance = Math.max(...chances);
  const asksForChance = questionOf(scenario) === 'last' || scenario.risks[risk].measure === 'miss';
  // Where every policy fails, the chance cannot tell them apart.
  if (asksForChance && bestChance > NEARLY_BEST.chance)
    return [richestWith(chances, bestChance - NEARLY_BEST.chance), { by: 'best-chance' }];
  const poorCases = points.map(poorCaseOf);
  const best = Math.max(...poorCases);
  return [richestWith(poorCases, best - NEARLY_BEST.poorCase * Math.abs(best)), { by: 'best-poor-case' }];
}

function pointFor(result: Result, risk: number, points: Point[], aim: Aim): [number, PickingRule] {
  const { chance, poorCase, expectedWealth, riskAversion, position } = aim;
  const atLeast = (by: 'chance' | 'poor-case', scores: number[], wanted: number): [number, PickingRule] => [
    richestWith(scores, wanted),
    { by, wanted, best: Math.max(...scores) },
  ];
  if (position !== undefined) return [indexAt(points, position), { by: 'hand' }];
  if (chance !== undefined && hasSuccess(result.scenario))
    return atLeast(
      'chance',
      points.map((point) => aimedChanceOf(result.scenario, risk, point)),
      chance,
    );
  if (poorCase !== undefined) return atLeast('poor-case', points.map(poorCaseOf), poorCase);
  if (expectedWealth !== undefined)
    return [nearestPoint(points, expectedWealth), { by: 'expected-wealth', wanted: expectedWealth }];
  if (riskAversion !== undefined)
    return [nearestInRiskAversion(points, riskAversion), { by: 'risk-aversion', wanted: riskAversion }];
  return recommended(result, risk, points);
}

/** What the result lacks, such as an own strategy that has been removed, gives way to the recommended glide map. */
export function pickWealth(result: Result, aim: Aim = {}): Picked {
  const risk = aim.risk !== undefined && aim.risk < result.scenario.risks.length ? aim.risk : 0;
  const strategy =
    STRATEGIES.find((name) => name === aim.strategy && pointsOf(result, name, risk).length > 0) ?? 'dynamic';
  if (aim.mapPosition !== undefined && strategy !== 'own') {
    const point = indexAt(pointsOf(result, 'dynamic', risk), aim.mapPosition);
    return { selection: { risk, point, ...(strategy !== 'dynamic' && { strategy }) }, rule: { by: 'hand' } };
  }
  if (strategy === 'own' && isByUtility(result, { risk })) {
    // The aim then gives the risk aversion at which the planner's own strategy is judged.
    const { point } = pickWealth(result, { ...aim, risk, strategy: 'dynamic' }).selection;
    return { selection: { risk, point, strategy }, rule: { by: 'hand' } };
  }
  const [index, rule] = pointFor(result, risk, pointsOf(result, strategy, risk), aim);
  return { selection: choiceAt(result, risk, strategy, index), rule };
}

/** An income plan has no best point: without a risk aversion or a position, it is the middle one. */
export function pickIncome(result: IncomeResult, aim: Aim = {}): Picked<IncomeChoice> {
  const points = mapPoints(result);
  const { riskAversion, position = aim.mapPosition } = aim;
  const strategy =
    result.frontiers.find((frontier) => frontier.strategy === aim.strategy)?.strategy ?? 'dynamic';
  const byPlace = position === undefined ? middleIncomePoint(result) : indexAt(points, position);
  const point = riskAversion === undefined ? byPlace : nearestInRiskAversion(points, riskAversion);
  return { selection: { point, strategy }, rule: { by: 'hand' } };
}

/** The aim that picks this policy again, and its like once the plan has changed. */
export function aimAt(chosen: Chosen, earlier: Aim = {}): Aim {
  if (isIncome(chosen)) {
    const { point, strategy } = chosen.selection;
    // A chance picks no point of an income plan, and so stays for Afford.
    return { strategy, chance: earlier.chance, position: positionOf(mapPoints(chosen.result), point) };
  }
  const { result, selection } = chosen;
  const { risk, point, strategy = 'dynamic', strategyPoint } = selection;
  const { riskAversion } = selectedPoint(result, selection);
  if (isByUtility(result, selection) && riskAversion !== null) return { risk, strategy, riskAversion };
  const points = pointsOf(result, strategyPoint === undefined ? 'dynamic' : strategy, risk);
  const position = positionOf(points, strategyPoint ?? point);
  const isOwnFrontier = strategy === 'dynamic' || strategyPoint !== undefined;
  return { risk, strategy, ...(isOwnFrontier ? { position } : { mapPosition: position }) };
}

/** The aim of the policy on show, once the planner has asked for this chance. */
export function aimWithChance(chosen: Chosen, chance: number): Aim {
  if (isIncome(chosen)) return aimAt(chosen, { chance });
  return { risk: chosen.selection.risk, strategy: chosen.selection.strategy, chance };
}

/** As it is stored: without what goes without saying. */
export function plainAim({ risk, strategy, ...point }: Aim): Aim {
  const given = Object.entries({
    strategy: strategy === 'dynamic' ? undefined : strategy,
    risk: risk || undefined,
    ...point,
  });
  const fields = given.filter(([, value]) => value !== undefined);
  return fields.length > 0 ? Object.fromEntries(fields) : { recommended: true };
}

/**
 * The aim of a command or a script on a scenario without one. Scripts rely on the middle point. Under the measure
 * `miss` that can run out far more often than need be, so there it is the recommended point.
 */
export function usualAim(result: AnyResult, { risk = 0, strategy = 'dynamic' }: Aim = {}): Aim {
  if (isIncomeResult(result) || result.scenario.risks[risk].measure === 'miss') return { risk, strategy };
  const points = pointsOf(result, STRATEGIES.find((name) => name === strategy) ?? 'dynamic', risk);
  return { risk, strategy, position: positionOf(points, Math.floor((points.length - 1) / 2)) };
}

/** The policy that a result's own aim picks. */
export function chosenByOwnAim(result: AnyResult): Chosen {
  const aim = result.scenario.aim ?? usualAim(result);
  return chosenIn(
    result,
    (isIncomeResult(result) ? pickIncome(result, aim) : pickWealth(result, aim)).selection,
  );
}
