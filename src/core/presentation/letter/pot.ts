// The letter's words for a plan that is about a pot, or about whether the money lasts.
import { allocationAt } from '../../model/policy/policy.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepAt } from '../../model/scenario/timeline.ts';
import { totalOf } from '../../statistics/sum.ts';
import type { Affordability } from '../../studies/afford/afford.ts';
import { chosenPolicy, strategyOf } from '../../studies/choice/choice.ts';
import type { ChosenWealth } from '../../studies/choice/chosen.ts';
import {
  CASE_LEVELS,
  finalWealthAt,
  questionOf,
  recurringFlows,
  successOf,
} from '../../studies/choice/question.ts';
import { foreseenAfter, foreseenBalances } from '../../studies/review/foreseen.ts';
import { formatAmount, formatFutures, formatGivenAmount } from '../../text/amounts.ts';
import { targetOf } from '../../wealth/result/select.ts';
import { mixInWords, todayInWords } from '../advice/action.ts';
import { answerOf, timeInWords } from '../advice/answer.ts';
import { balanceCeiling, ignoresBalance } from '../charts/advice.ts';
import { fanChart } from '../charts/bands.ts';
import { portfolioName } from '../charts/portfolios.ts';
import type { LetterLine, PlanWords } from './document.ts';
import { flowsInWords } from './facts.ts';

/** Below this chance of success, the letter's first step is to change the plan. */
const WORRYING_CHANCE = { last: 0.75, pot: 0.5 };

export function needsChange({ result: { scenario }, result, selection }: ChosenWealth): boolean {
  const chance = successOf(scenario, chosenPolicy(result, selection))?.value ?? 1;
  return chance < Math.min(WORRYING_CHANCE[questionOf(scenario)], (scenario.aim?.chance ?? 1) - 0.005);
}

function remedyInWords({ result: { scenario }, selection }: ChosenWealth, afford?: Affordability): string {
  const isLasting = questionOf(scenario) === 'last';
  const opening = `Talk to us about changing the plan: the chance that ${isLasting ? 'the money runs out' : 'you miss the target'} is too high.`;
  const answer =
    afford &&
    'flow' in afford &&
    afford.strategies.find(({ strategy }) => strategy === strategyOf(selection));
  if (!answer || answer.perYear === null)
    return `${opening} You could spend less, save more or work for longer.`;
  const change = `${answer.perYear > 0 ? 'Saving' : 'Spending'} ${formatAmount(Math.abs(answer.perYear), scenario.currency)} a year`;
  return `${opening} ${change} instead would ${isLasting ? 'make it last' : 'reach it'} in ${formatFutures(afford.wantedChance)}.`;
}

/** Spending that is likely to use up the savings is not advised. */
function paymentsInWords(scenario: Scenario, isWorrying: boolean): LetterLine {
  const running = recurringFlows(scenario).filter(({ fromYear, toYear }) => fromYear === 0 && toYear > 0);
  const [paidIn, takenOut] = [1, -1].map((sign) =>
    totalOf(running.map(({ perYear }) => Math.max(0, sign * perYear))),
  );
  const yearly = (amount: number): string => `${formatGivenAmount(amount, scenario.currency)} a year`;
  if (takenOut > paidIn)
    return !isWorrying && `Take no more than ${yearly(takenOut - paidIn)} from your savings.`;
  return (
    paidIn > takenOut &&
    `Pay in ${yearly(paidIn - takenOut)}${takenOut > 0 ? ', after what you take out' : ''}.`
  );
}

/** As on the screen, but cut off above, where a long upper tail would squeeze the rest into a strip. */
function savingsChart({ result, selection }: ChosenWealth): PlanWords['charts'][number] {
  const chart = fanChart(result, selection);
  const { bands } = chosenPolicy(result, selection).profile;
  const ceiling = Math.max(balanceCeiling(bands), 1.1 * (targetOf(result.scenario) ?? 0));
  const max = bands.wealth.some((band) => band[4] > ceiling) ? ceiling : undefined;
  return {
    ...chart,
    title: 'Your savings over time',
    option(surface) {
      const option = chart.option(surface);
      const yAxis = option.yAxis as { axisLabel: object };
      return max === undefined
        ? option
        : { ...option, yAxis: { ...yAxis, max, axisLabel: { ...yAxis.axisLabel, showMaxLabel: false } } };
    },
  };
}

/** A poor year, and what the policy holds after it. */
function poorYearInWords(chosen: ChosenWealth): LetterLine {
  const { scenario } = chosen.result;
  const years = Math.min(1, scenario.years);
  const [poor, , likely] = foreseenAfter(foreseenBalances(chosen), years);
  if (!(poor > 0 && poor < 0.99 * likely)) return undefined;
  const { policy } = chosenPolicy(chosen.result, chosen.selection);
  const { weights } = allocationAt(policy, stepAt(scenario, years), poor);
  const mix = portfolioName(scenario, weights) ?? mixInWords(scenario, weights, 4);
  const response = ignoresBalance(policy)
    ? 'We would keep to the planned mix, and not sell because of the fall.'
    : `We would then hold ${mix}.`;
  return `Markets may fall. In 1 future out of 20, your savings in a year are ${formatAmount(poor, scenario.currency)} or less, against a likely ${formatAmount(likely, scenario.currency)}. ${response}`;
}

export function potWords(chosen: ChosenWealth, afford?: Affordability): PlanWords {
  const { result, selection } = chosen;
  const { scenario } = result;
  const { headline, details, figures } = answerOf(result, selection);
  const [isLasting, isWorrying] = [questionOf(scenario) === 'last', needsChange(chosen)];
  const end = timeInWords(scenario, scenario.years);
  const poor = finalWealthAt(chosenPolicy(result, selection), CASE_LEVELS.poor);
  const shortfall =
    poor > 0 ? `leave ${formatAmount(poor, scenario.currency)} or less at ${end}` : 'use up your savings';
  const remedies = recurringFlows(scenario).some(({ perYear, fromYear }) => perYear > 0 && fromYear === 0)
    ? `save more, work for longer or ${isLasting ? 'spend less' : 'expect less'}`
    : isLasting
      ? 'spend less'
      : 'add to them or wait longer';
  return {
    standing: [headline, details[0] && { full: details[0] }],
    figures: figures.slice(0, 3),
    charts: [savingsChart(chosen)],
    steps: [
      isWorrying && remedyInWords(chosen, afford),
      paymentsInWords(scenario, isWorrying),
      todayInWords(result, selection),
    ],
    risks: [
      poorYearInWords(chosen),
      isWorrying && isLasting
        ? 'If the plan is not changed, your savings may well be used up. You would then have only your other income. The sooner you act, the smaller the change.'
        : `A run of poor years could ${shortfall}. We check each year, and would ask you in good time to ${remedies}.`,
      isLasting &&
        scenario.startAge !== undefined &&
        `You may live beyond ${end}. The plan then has only what is left over.`,
    ],
    assumptions: [{ full: flowsInWords(scenario) }],
    omissions: ['tax'],
  };
}
