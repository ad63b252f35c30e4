import { InputError } from '../../input-error.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { formatAmount, formatGivenAmount } from '../../text/amounts.ts';
import { formatPercent } from '../../text/format.ts';
import type { Point, Result, Strategy } from '../../wealth/result/schema.ts';
import { pointsOf, targetOf } from '../../wealth/result/select.ts';
import { choiceAt, chosenPolicy, STRATEGY_NOUNS, strategyOf, type Choice } from './choice.ts';
import { hasSuccess, poorCaseOf, questionOf, successOf } from './question.ts';

export interface ReasonedChoice {
  choice: Choice;
  /** Why this policy, in a sentence. */
  reason: string;
  /** False where no policy gives what was asked for. The choice is then the one that comes closest. */
  isMet: boolean;
}

/** Where to choose from. Left out, the glide maps of the first risk. */
export interface Among {
  risk?: number;
  strategy?: Strategy;
}

/** What the first point may give up for more expected wealth: in chance, and as a share of the poor case. */
const NEARLY_BEST = { chance: 0.005, poorCase: 0.01 };

interface Ranking {
  noun: string;
  count: number;
  best: number;
  /** The policy with most expected wealth among those that score at least this, or else the best. */
  richestWith(least: number): Choice;
}

function rank(result: Result, among: Among, score: (point: Point) => number): Ranking {
  const { risk = 0, strategy = 'dynamic' } = among;
  const scores = pointsOf(result, strategy, risk).map(score);
  const best = Math.max(...scores);
  return {
    noun: STRATEGY_NOUNS[strategy],
    count: scores.length,
    best,
    richestWith(least) {
      // A frontier is in order of expected wealth.
      const index = scores.findLastIndex((each) => each >= Math.min(least, best));
      return choiceAt(result, risk, strategy, index);
    },
  };
}

function rankByChance(result: Result, among: Among): Ranking {
  return rank(result, among, (point) => successOf(result.scenario, point)?.value ?? 0);
}

function richestAmong(noun: string, condition: string): string {
  const plural = noun.replace(/y$/, 'ie').replace(/x$/, 'xe');
  return `Of the ${plural}s ${condition}, this one expects most.`;
}

/** To follow "chance". */
function successInWords(scenario: Scenario): string {
  if (questionOf(scenario) === 'last') return 'that the money lasts';
  return `of reaching ${formatGivenAmount(targetOf(scenario) ?? 0, scenario.currency)}`;
}

/** The policy that expects most while succeeding with at least this chance. Needs `hasSuccess`. */
export function chooseByChance(result: Result, chance: number, among: Among = {}): ReasonedChoice {
  if (!hasSuccess(result.scenario)) {
    throw new InputError(
      'The plan has no target and no regular withdrawals, so it has no chance of success.',
    );
  }
  const { noun, best, richestWith } = rankByChance(result, among);
  const wanted = `${formatPercent(chance)} ${successInWords(result.scenario)}`;
  const isMet = best >= chance;
  const reason = isMet
    ? richestAmong(noun, `with a chance of at least ${wanted}`)
    : `No ${noun} here has a chance of ${wanted}. This one comes closest, with ${formatPercent(Math.floor(1000 * best) / 1000)}.`;
  return { choice: richestWith(chance), reason, isMet };
}

/** The policy that expects most while ending with at least this amount in 9 futures out of 10. */
export function chooseByPoorCase(result: Result, amount: number, among: Among = {}): ReasonedChoice {
  const { currency } = result.scenario;
  const { noun, best, richestWith } = rank(result, among, poorCaseOf);
  const wanted = `at least ${formatGivenAmount(amount, currency)} in 9 futures out of 10`;
  const isMet = best >= amount;
  const closest = best < 0 ? ', and runs out in more than 1 in 10' : `, with ${formatAmount(best, currency)}`;
  const reason = isMet
    ? richestAmong(noun, `that end with ${wanted}`)
    : `No ${noun} here ends with ${wanted}. This one comes closest${closest}.`;
  return { choice: richestWith(amount), reason, isMet };
}

/** The policy to show before the planner has chosen: the one that best answers the plan's question. */
export function firstChoice(result: Result, among: Among = {}): ReasonedChoice {
  const { scenario } = result;
  const risk = scenario.risks[among.risk ?? 0];
  const chances = rankByChance(result, among);
  const { noun } = chances;
  if (chances.count === 1) {
    return { choice: chances.richestWith(0), reason: `The plan has only this ${noun}.`, isMet: true };
  }
  const asksForChance = questionOf(scenario) === 'last' || risk.measure === 'miss';
  // Where every policy fails, the chance cannot tell them apart.
  if (asksForChance && chances.best > NEARLY_BEST.chance) {
    return {
      choice: chances.richestWith(chances.best - NEARLY_BEST.chance),
      reason: richestAmong(noun, `within half a point of the best chance ${successInWords(scenario)}`),
      isMet: true,
    };
  }
  const { best, richestWith } = rank(result, among, poorCaseOf);
  return {
    choice: richestWith(best - NEARLY_BEST.poorCase * Math.abs(best)),
    reason: richestAmong(noun, 'within 1% of the best poor case'),
    isMet: true,
  };
}

/** Why the choice would be shown first, if it would be. */
export function reasonFor(result: Result, choice: Choice): string | undefined {
  const first = firstChoice(result, choice);
  const isOnlyOne = pointsOf(result, strategyOf(choice), choice.risk).length === 1;
  return !isOnlyOne && chosenPolicy(result, first.choice) === chosenPolicy(result, choice)
    ? first.reason
    : undefined;
}
