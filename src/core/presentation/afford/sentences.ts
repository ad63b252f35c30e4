import { flowsInPlan } from '../../model/scenario/cash-flows.ts';
import { isContribution } from '../../model/scenario/retirement.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { isOutOfReach, type Affordability, type AffordableAmount } from '../../studies/afford/afford.ts';
import type { AdjustableFlow } from '../../studies/afford/question.ts';
import { questionOf } from '../../studies/choice/question.ts';
import { formatAmount, formatFutures, formatGivenAmount } from '../../text/amounts.ts';
import { formatList, formatPercent } from '../../text/format.ts';
import { shorten } from '../../text/shorten.ts';
import type { Strategy } from '../../wealth/result/strategies.ts';
import { strategyName } from '../../wealth/result/select.ts';
import { timeInWords } from '../advice/answer.ts';

/** A balance that is below zero and recovers this much more often than the plan fails is pointed out. */
const NOTICEABLE_CHANCE = 0.01;

/** To three significant figures, and towards safety: spending down and saving up. Signed as in the flow. */
export function safelyRounded(perYear: number): number {
  if (perYear === 0) return 0;
  const step = 10 ** (Math.floor(Math.log10(Math.abs(perYear))) - 2);
  return Number((step * Math.ceil(perYear / step - 1e-9)).toPrecision(3));
}

/** Each strategy's answer as a bare amount or time, or nothing where the chance is out of its reach. */
export function answerTexts(answer: Affordability, scenario: Scenario): (string | undefined)[] {
  if (!('flow' in answer))
    return answer.strategies.map(({ year }) => (year === null ? undefined : timeInWords(scenario, year)));
  return answer.strategies.map(({ perYear }) =>
    perYear === null ? undefined : formatAmount(Math.abs(safelyRounded(perYear)), scenario.currency),
  );
}

/** To follow "chance". */
export function successInWords(
  { target }: Pick<Affordability, 'target'>,
  scenario: Scenario,
  spends: boolean,
): string {
  const end = timeInWords(scenario, scenario.years);
  if (target === 0) return spends ? `that the money lasts to ${end}` : `of ending at or above zero`;
  const amount = formatGivenAmount(target, scenario.currency);
  return spends ? `of leaving ${amount} at ${end}` : `of reaching ${amount}`;
}

function aimOf(answer: Affordability, scenario: Scenario): string {
  const spends = questionOf(scenario) === 'last' || ('flow' in answer && answer.flow.isSpending);
  return successInWords(answer, scenario, spends);
}

function subjectOf(strategy: Strategy, scenario: Scenario): string {
  const name = strategyName(strategy, scenario);
  return strategy === 'own' ? `“${shorten(name)}”` : `the ${name.toLowerCase()}`;
}

/** Never rounded up to a chance that is not reached. */
const chanceAtMost = (chance: number): string => formatPercent(Math.floor(1000 * chance + 1e-9) / 1000);

const chanceInWords = (chance: number): string =>
  chance < 1 && chance > 0.999 ? 'over 99.9%' : formatPercent(Math.round(1000 * chance) / 1000);

function outOfReach(answer: Affordability, scenario: Scenario): string[] {
  const best = chanceAtMost(Math.max(...answer.strategies.map(({ chance }) => chance)));
  let extreme = 'flow' in answer ? '' : `Even retiring at ${timeInWords(scenario, answer.latestYear)}`;
  if ('flow' in answer) {
    const name = `“${shorten(answer.flow.name)}”`;
    extreme = answer.flow.isSpending ? `Even with nothing taken out as ${name}` : `However large ${name} is`;
  }
  return [
    `A chance of ${formatPercent(answer.wantedChance)} ${aimOf(answer, scenario)} is out of reach.`,
    `${extreme}, the best chance is ${best}. Ask for less, or change the rest of the plan.`,
  ];
}

/** A pension is money in, but is not saved. */
export function verbFor(flow: AdjustableFlow, scenario: Scenario): 'spend' | 'save' | 'receive' {
  if (flow.isSpending) return 'spend';
  return flow.perYear === 0 || isContribution(scenario, flow) ? 'save' : 'receive';
}

function amountInWords(
  { flow, strategies }: AffordableAmount,
  index: number,
  amount: string,
  scenario: Scenario,
): string {
  const isAlone =
    flowsInPlan(scenario).filter(
      (each) =>
        'perYear' in each &&
        each.perYear < 0 === flow.isSpending &&
        (flow.isSpending || each.fromYear < flow.toYear),
    ).length <= 1;
  const named = isAlone ? '' : ` as “${shorten(flow.name)}”`;
  const verb = verbFor(flow, scenario);
  const { perYear } = strategies[index];
  if (!perYear) return `${flow.isSpending ? 'spend nothing' : `nothing need be ${verb}d`}${named}`;
  const ofSalary =
    verb === 'save' && scenario.salary
      ? ` (${formatPercent(safelyRounded(perYear) / scenario.salary, 1)} of salary)`
      : '';
  const growth =
    flow.growth === 0
      ? ''
      : `, ${flow.growth > 0 ? 'rising' : 'falling'} ${formatPercent(Math.abs(flow.growth))} a year`;
  const from = flow.fromYear > 0 ? ` from ${timeInWords(scenario, flow.fromYear)}` : '';
  return `${verb} ${flow.isSpending ? 'up to' : 'at least'} ${amount} a year${ofSalary}${named}${from}${growth}`;
}

function plannedInWords(answer: Affordability, scenario: Scenario): string {
  const planned =
    'flow' in answer
      ? `${formatGivenAmount(Math.abs(answer.flow.perYear), scenario.currency)} a year`
      : `retirement at ${timeInWords(scenario, answer.plannedYear)}`;
  const best = Math.max(...answer.strategies.map(({ plannedChance }) => plannedChance));
  return `With the planned ${planned}, the best chance that any policy has is ${chanceInWords(best)}.`;
}

/** The first is the headline. It is about the strategy on show, if that can reach the chance. */
export function affordSentences(
  answer: Affordability,
  scenario: Scenario,
  shown: Strategy = 'dynamic',
): string[] {
  if (isOutOfReach(answer)) return outOfReach(answer, scenario);
  const { strategies, wantedChance, target } = answer;
  const texts = answerTexts(answer, scenario);
  const reaching = [...strategies.keys()].filter((i) => texts[i] !== undefined);
  const lead = reaching.find((i) => strategies[i].strategy === shown) ?? reaching[0];
  const text = texts[lead] ?? '';
  const advice =
    'flow' in answer
      ? amountInWords(answer, lead, text, scenario)
      : answer.strategies[lead].year === 0
        ? 'retirement can start now'
        : `retire at ${text} or later`;
  const { strategy } = strategies[lead];
  const following = `with ${strategy === 'dynamic' ? 'a glide map made for that aim' : subjectOf(strategy, scenario)}`;
  const rest = [...strategies.keys()].filter((i) => i !== lead);
  const others = [...new Set(rest.map((i) => texts[i]))]
    .map((each) => {
      const names = rest
        .filter((i) => texts[i] === each)
        .map((i) => subjectOf(strategies[i].strategy, scenario));
      return `with ${formatList(names, 'or')} it is ${each === text ? 'the same' : (each ?? 'out of reach')}`;
    })
    .join('; ');
  const sentences = [
    `For a chance of ${formatPercent(wantedChance)} ${aimOf(answer, scenario)}, ${advice}, ${following}.`,
    `W${others.slice(1)}.`,
    plannedInWords(answer, scenario),
  ];
  const { chance, chanceOfRunningOut } = strategies[lead];
  if (target >= 0 && chanceOfRunningOut > 1 - chance + NOTICEABLE_CHANCE) {
    sentences.push(
      `On the way the balance is below zero in ${formatFutures(chanceOfRunningOut)}, and the plan then needs a loan.`,
    );
  }
  if (target === 0 && !('flow' in answer && answer.flow.isSpending) && questionOf(scenario) === 'pot') {
    sentences.push('The plan has nothing to save for: give it a target, or spending in retirement.');
  }
  return sentences;
}
