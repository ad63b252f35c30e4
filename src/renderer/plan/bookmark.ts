import type { IncomeResult, IncomeRival } from '../../core/income/result/schema.ts';
import { mapPoints, middleIncomePoint } from '../../core/income/result/select.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { choiceAt, strategyOf, type Choice } from '../../core/presentation/choice/choice.ts';
import {
  chooseByChance,
  chooseByPoorCase,
  firstChoice,
  type ReasonedChoice,
} from '../../core/presentation/choice/choose.ts';
import { hasSuccess } from '../../core/presentation/choice/question.ts';
import { chooseLikeEarlier } from '../../core/presentation/advice/replanned.ts';
import { byKind, type AnyResult } from '../../core/studies/kinds.ts';
import type { Result, Strategy } from '../../core/wealth/result/schema.ts';
import { pointsOf } from '../../core/wealth/result/select.ts';
import { fingerprintOf } from './fingerprint.ts';

/** How the planner chose a policy, so that the choice outlives its result. With no way given, it is the first choice. */
export interface Bookmark {
  risk: number;
  strategy?: Strategy;
  /** In an income plan: the spending rule that is on show in place of the glide map. */
  rule?: IncomeRival;
  /** The least chance of success. */
  chance?: number;
  /** The least amount in a poor case. */
  poorCase?: number;
  /** How far along the glide maps' frontier, from 0 to 1. Another strategy then has the same expected wealth. */
  along?: number;
  /** How far along the strategy's own frontier. */
  alongOwn?: number;
  /** In a plan made again from a later age: what the earlier map held there. It counts until the plan is edited. */
  earlier?: { weights: number[]; fingerprint: string | undefined };
}

export function bookmarkOf(result: Result, choice: Choice): Bookmark {
  const { risk, point, strategy, strategyPoint } = choice;
  const share = (of: Strategy, index: number): number => {
    const last = pointsOf(result, of, risk).length - 1;
    return last > 0 ? index / last : 0.5;
  };
  return strategyPoint === undefined
    ? { risk, strategy, along: share('dynamic', point) }
    : { risk, strategy, alongOwn: share(strategyOf(choice), strategyPoint) };
}

/** What the result lacks, such as an own strategy that has been removed, falls back to the first choice. */
export function chooseAt(result: Result, bookmark: Bookmark = { risk: 0 }): ReasonedChoice {
  const { chance, poorCase, along, alongOwn, earlier } = bookmark;
  const risk = bookmark.risk < result.scenario.risks.length ? bookmark.risk : 0;
  const wanted = bookmark.strategy ?? 'dynamic';
  const strategy = pointsOf(result, wanted, risk).length > 0 ? wanted : 'dynamic';
  const indexAt = (of: Strategy, share: number): number =>
    Math.round(share * (pointsOf(result, of, risk).length - 1));
  const byHand = (choice: Choice): ReasonedChoice => ({ choice, reason: '', isMet: true });

  if (strategy === 'own') return byHand(choiceAt(result, risk, strategy, 0));
  if (chance !== undefined && hasSuccess(result.scenario))
    return chooseByChance(result, chance, { risk, strategy });
  if (poorCase !== undefined) return chooseByPoorCase(result, poorCase, { risk, strategy });
  if (alongOwn !== undefined) return byHand(choiceAt(result, risk, strategy, indexAt(strategy, alongOwn)));
  if (along !== undefined) {
    return byHand({ risk, point: indexAt('dynamic', along), ...(strategy !== 'dynamic' && { strategy }) });
  }
  const isAsReplanned = earlier && earlier.fingerprint === planOnly(result.scenario);
  if (isAsReplanned && strategy === 'dynamic') return chooseLikeEarlier(result, earlier.weights, risk);
  return firstChoice(result, { risk, strategy });
}

function chooseIncomeAt(result: IncomeResult, bookmark?: Bookmark): ReasonedChoice {
  const along = bookmark?.along;
  const point =
    along === undefined ? middleIncomePoint(result) : Math.round(along * (mapPoints(result).length - 1));
  return { choice: { risk: 0, point }, reason: '', isMet: true };
}

export function chooseInAny(result: AnyResult, bookmark?: Bookmark): ReasonedChoice {
  return byKind<[Bookmark?], ReasonedChoice>({ wealth: chooseAt, income: chooseIncomeAt }, result, bookmark);
}

/** A draft has solver settings of its own. */
const planOnly = (input: ScenarioInput): string | undefined => fingerprintOf({ ...input, solver: undefined });

export function replannedBookmark(
  plan: ScenarioInput,
  risk: number,
  weights: number[] | undefined,
): Bookmark {
  return { risk, earlier: weights && { weights, fingerprint: planOnly(plan) } };
}
