import { createMarket } from '../../model/market/models.ts';
import { weightsAt } from '../../model/policy/policy.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { totalOf } from '../../statistics/sum.ts';
import { chosenPolicy, type Choice } from '../../studies/choice/choice.ts';
import { formatAmount } from '../../text/amounts.ts';
import { formatPercent } from '../../text/format.ts';
import type { ValuedPolicy, Result } from '../../wealth/result/schema.ts';
import { reactionsOf } from './action.ts';
import { timeInWords } from './answer.ts';

/** A smaller chance is not worth a warning of its own. */
const NOTABLE_CHANCE = 0.005;
/** A standard normal variable is below minus this once in 20 times. */
const ONE_IN_20 = 1.645;

/** What today's mix loses in a bad year, if its returns are about lognormal. */
function badYearInWords(scenario: Scenario, { policy }: ValuedPolicy): string[] {
  const { initialWealth, currency, stepsPerYear, market } = scenario;
  const { meanGrowth, covariance, cashGrowth } = createMarket(market, stepsPerYear);
  const weights = weightsAt(policy, 0, initialWealth);
  const growth = weights.reduce(
    (sum, weight, i) =>
      sum + weight * (meanGrowth[i] * (1 - market.assets[i].fee) ** (1 / stepsPerYear) - cashGrowth),
    cashGrowth,
  );
  const variance = totalOf(weights.flatMap((a, i) => weights.map((b, j) => a * b * covariance[i][j])));
  const logVariance = stepsPerYear * Math.log1p(variance / growth ** 2);
  const fall = -Math.expm1(
    stepsPerYear * Math.log(growth) - logVariance / 2 - ONE_IN_20 * Math.sqrt(logVariance),
  );
  if (!(initialWealth > 0 && fall >= 0.01)) return [];
  const loss = formatAmount(fall * initialWealth, currency, 2);
  return [
    `In 1 year out of 20, today’s mix loses ${formatPercent(fall, 0)} or more: about ${loss} of today’s balance.`,
  ];
}

function worstEndInWords(scenario: Scenario, { profile, outcome }: ValuedPolicy): string[] {
  if (outcome.variance === 0) return [];
  const { worstFivePercent, chanceOfRunningOut } = profile;
  const [end, money] = [
    timeInWords(scenario, scenario.years),
    formatAmount(Math.abs(worstFivePercent.value), scenario.currency),
  ];
  if (worstFivePercent.value < 0)
    return [`In the worst 1 future out of 20, the plan is on average ${money} short by ${end}.`];
  const some = chanceOfRunningOut.value >= NOTABLE_CHANCE ? ', and some of those run out' : '';
  return [`In the worst 1 future out of 20, the balance at ${end} averages ${money}${some}.`];
}

/** What could go wrong with the chosen policy, for the client. */
export function dangersOf(result: Result, choice: Choice): string[] {
  const valued = chosenPolicy(result, choice);
  const reactions = reactionsOf(result, choice);
  return [
    ...badYearInWords(result.scenario, valued),
    ...worstEndInWords(result.scenario, valued),
    ...(reactions?.raises ? [reactions.behind] : []),
  ];
}
