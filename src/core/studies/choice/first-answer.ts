// The policy that a planner is waiting for, found and shown ahead of the rest of its solve.
import type { Aim } from '../../model/fields/aim.ts';
import { pointCount, type Goal } from '../../model/fields/goal.ts';
import type { RiskSpec } from '../../model/risk/measures.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Result, Point } from '../../wealth/result/schema.ts';
import { STRATEGIES } from '../../wealth/result/strategies.ts';
import { pointsOf } from '../../wealth/result/select.ts';
import type { Preview } from '../../wealth/solve/report-preview.ts';
import { utilityAversions } from '../../wealth/utility/preference.ts';
import { isIncomeResult, type AnyResult } from '../kinds.ts';
import { pickWealth } from './aim.ts';
import { strategyOf, chosenIndex, chosenPolicy, nearestInRiskAversion } from './choice.ts';
import type { ChosenWealth } from './chosen.ts';

/** Where an earlier solve's aim led. An edit seldom moves it far. */
export interface LastAnswer {
  /** On its strategy's frontier, from 0 to 1. */
  position: number;
  riskAversion: number | null;
  /** Which plan, risk and strategy it was for. */
  subject: string;
}

function subjectOf({ name, risks, aim }: Scenario): string {
  return JSON.stringify([name, risks, aim?.risk, aim?.strategy]);
}

/** A scenario without an aim is shown at its recommended point. */
export function lastAnswerOf(result: AnyResult): LastAnswer | undefined {
  if (isIncomeResult(result)) return undefined;
  const { selection } = pickWealth(result, result.scenario.aim);
  const { length } = pointsOf(result, strategyOf(selection), selection.risk);
  return {
    position: chosenIndex(result, selection) / (length - 1 || 1),
    riskAversion: chosenPolicy(result, selection).riskAversion,
    subject: subjectOf(result.scenario),
  };
}

/** The points among which the aim will pick: one where it names a place, and else the last answer's neighbourhood. */
function candidatesFor(aim: Aim, risk: RiskSpec, goal: Goal, last: LastAnswer | undefined): number[] {
  const count = pointCount(goal);
  const all = [...Array(count).keys()];
  const position = aim.position ?? aim.mapPosition;
  if (position !== undefined) return [Math.round(position * (count - 1))];
  if (aim.riskAversion !== undefined && risk.measure === 'utility' && count > 1) {
    const points = utilityAversions(goal).map((riskAversion) => ({ riskAversion }));
    return [nearestInRiskAversion(points, aim.riskAversion)];
  }
  return last ? all.filter((index) => Math.abs(index - last.position * (count - 1)) < 1.5) : all;
}

/** Has a solve call `show` with its aim's policy, unless that may lie beyond the points that were found first. */
export function previewFor(
  scenario: Scenario,
  earlier: LastAnswer | undefined,
  show: (chosen: ChosenWealth) => void,
): Preview | undefined {
  const { aim = {}, risks } = scenario;
  const last = earlier?.subject === subjectOf(scenario) ? earlier : undefined;
  const risk = aim.risk !== undefined && aim.risk < risks.length ? aim.risk : 0;
  const strategy = STRATEGIES.find((name) => name === aim.strategy) ?? 'dynamic';
  // A rival at a glide map's expected wealth has to wait for that map.
  if (scenario.income || (aim.mapPosition !== undefined && strategy !== 'dynamic')) return undefined;
  const goal = risks[risk].goal ?? scenario.goal;
  const [indices, end] = [candidatesFor(aim, risks[risk], goal, last), pointCount(goal) - 1];

  function onResult(found: Result): void {
    const [frontier] = found.frontiers;
    // A result has a frontier for each risk, and a glide map beside any other strategy.
    const holding = (points: Point[]): Result => ({
      ...found,
      frontiers: risks.flatMap(() =>
        [...new Set(['dynamic' as const, strategy])].map((name) => ({ ...frontier, strategy: name, points })),
      ),
    });
    const { points } = frontier;
    const index =
      points.length > 1 ? chosenIndex(holding(points), pickWealth(holding(points), aim).selection) : 0;
    const isAtOpenEnd =
      (index === 0 && indices[0] > 0) || (index === points.length - 1 && indices[indices.length - 1] < end);
    if (indices.length > 1 && (isAtOpenEnd || points.length < indices.length) && strategy !== 'own') return;
    show({ result: holding([points[index]]), selection: { risk, point: 0, strategy, strategyPoint: 0 } });
  }
  const positions = indices.map((index) => index / (end || 1));
  // The last risk aversion places one point, and only the point that it belonged to.
  const isSamePoint = last && positions.length === 1 && Math.abs(positions[0] - last.position) < 1e-6;
  return { risk, strategy, positions, riskAversion: isSamePoint ? last.riskAversion : undefined, onResult };
}
