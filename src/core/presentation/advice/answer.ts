import { paymentSchedule } from '../../model/scenario/cash-flows.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { ageAt } from '../../model/scenario/timeline.ts';
import { totalOf } from '../../statistics/sum.ts';
import { chosenPolicy, type Choice } from '../../studies/choice/choice.ts';
import {
  recurringFlows,
  CASE_LEVELS,
  finalWealthAt,
  questionOf,
  legacyOf,
  aimedChanceOf,
  type WealthQuestion,
} from '../../studies/choice/question.ts';
import {
  countFutures,
  formatAmount,
  formatChance,
  formatFutures,
  formatGivenAmount,
} from '../../text/amounts.ts';
import { formatPercent, capitalised } from '../../text/format.ts';
import { spokenAge } from '../../text/spoken-age.ts';
import type { Result, ValuedPolicy } from '../../wealth/result/schema.ts';
import { targetOf } from '../../wealth/result/select.ts';
import { QUESTION_TITLES } from '../choice/question.ts';
import { runningOutOf } from './running-out.ts';

export interface AnswerFigure {
  label: string;
  /** Rounded, with its currency. */
  value: string;
  /** A few words for under the value. May be empty. */
  note: string;
}

/** The answer to a plan's question, in the client's terms. Amounts are in today's money. */
export interface ClientAnswer {
  /** Such as "Will the money last?". */
  title: string;
  /** One or two sentences. */
  headline: string;
  /** Further sentences, by falling importance. */
  details: string[];
  /** Three or four, the most important first. */
  figures: AnswerFigure[];
}

type Words = Omit<ClientAnswer, 'title'>;

/** "95", or "year 37" in a plan without ages. */
export function timeInWords(scenario: Scenario, year: number): string {
  // The last step may run a few months past the age at which the plan ends.
  const time = Math.min(ageAt(scenario, year), scenario.endAge ?? Infinity);
  return `${scenario.startAge === undefined ? 'year ' : ''}${spokenAge(scenario, time)}`;
}

/** An estimated time, to the year. In a plan of a few years that would say too little. */
function roughTime(scenario: Scenario, year: number): string {
  const age = ageAt(scenario, year);
  return timeInWords(scenario, scenario.years < 5 ? year : year + Math.round(age) - age);
}

const present = <Item>(items: (Item | false | undefined)[]): Item[] =>
  items.filter((item): item is Item => item !== false && item !== undefined);

/** "Spending £30,000 a year from 65". */
function spendingInWords(scenario: Scenario): string {
  const withdrawals = recurringFlows(scenario).filter(({ perYear }) => perYear < 0);
  const start = withdrawals.reduce((first, { fromYear }) => Math.min(first, fromYear), Infinity);
  const first = withdrawals.filter(({ fromYear }) => fromYear === start);
  const amount = formatGivenAmount(-totalOf(first.map(({ perYear }) => perYear)), scenario.currency);
  const isLevel = withdrawals.every(
    ({ fromYear, toYear, growth, indexed }) =>
      fromYear === start && toYear === first[0].toYear && growth === 0 && (indexed || !scenario.inflation),
  );
  const from = start > 0 ? ` from ${timeInWords(scenario, start)}` : '';
  if (!isLevel) return `With spending that starts at ${amount} a year${from}`;
  const { toYear } = first[0];
  return `Spending ${amount} a year${from}${toYear < scenario.years ? ` until ${timeInWords(scenario, toYear)}` : ''}`;
}

/** What becomes of the futures whose balance goes below zero, for a plan that is not about that or that recovers. */
function belowZeroInWords(scenario: Scenario, { profile }: ValuedPolicy): string | undefined {
  const { chance, typicalYear, recovers, medianSpell } = runningOutOf(profile);
  if (chance < 0.005) return undefined;
  const futures = formatFutures(chance);
  const when = typicalYear === undefined ? '' : `, typically at about ${roughTime(scenario, typicalYear)}`;
  if (!recovers) return `The money runs out in ${futures}${when}.`;
  const [from, to] = [medianSpell?.from, medianSpell?.to].map((year) => roughTime(scenario, year ?? 0));
  return medianSpell
    ? `The balance is below zero in ${futures}, typically from ${from}, and recovers by ${to}. Until then the plan needs a loan.`
    : `The balance falls below zero in ${futures}${when}. It usually recovers, but needs a loan until it does.`;
}

function targetInWords(scenario: Scenario, { profile }: ValuedPolicy, verb: string): string | undefined {
  const target = targetOf(scenario);
  if (!target || !profile.chanceOfTarget) return undefined;
  return `It ${verb} the target of ${formatGivenAmount(target, scenario.currency)} in ${formatFutures(profile.chanceOfTarget.value)}.`;
}

function targetFigure(scenario: Scenario, { profile }: ValuedPolicy): AnswerFigure | undefined {
  const target = targetOf(scenario);
  if (!target || !profile.chanceOfTarget) return undefined;
  const note = `${formatGivenAmount(target, scenario.currency)} or more`;
  return { label: 'Chance of the target', value: formatChance(profile.chanceOfTarget.value), note };
}

const CASE_NOTES = {
  poor: '1 future in 10 is worse',
  likely: 'half of futures are better',
  good: '1 future in 10 is better',
};

function caseFigure(
  { currency }: Scenario,
  valued: ValuedPolicy,
  name: keyof typeof CASE_LEVELS,
  label: string,
): AnswerFigure {
  const amount = finalWealthAt(valued, CASE_LEVELS[name]);
  if (amount < 0) return { label, value: 'Nothing', note: 'the money has run out' };
  return { label, value: formatAmount(amount, currency), note: CASE_NOTES[name] };
}

function failureInWords(scenario: Scenario, chance: number, year: number | undefined): string {
  const { count, outOf } = countFutures(1 - chance);
  const others = outOf - count;
  const rest = others === 1 ? (outOf === 10 ? 'the tenth' : 'the other one') : `the other ${others}`;
  const where = others === 0 || count === 0 ? 'Where it runs out, that is typically' : undefined;
  if (year === undefined) return where ? '' : `In ${rest} it runs out sooner.`;
  const isLast = scenario.years >= 5 && year > scenario.years - 1;
  const when = isLast ? 'in the last year' : `at about ${roughTime(scenario, year)}`;
  return where ? `${where} ${when}.` : `In ${rest} it runs out, typically ${when}.`;
}

function lastingHeadline(scenario: Scenario, valued: ValuedPolicy): string {
  const { chance, typicalYear, recovers } = runningOutOf(valued.profile);
  const [spending, end] = [spendingInWords(scenario), timeInWords(scenario, scenario.years)];
  if (recovers && chance >= 0.005) {
    return `${spending}, ${belowZeroInWords(scenario, valued)?.replace(/^The/, 'the')}`;
  }
  if (chance === 1) {
    const when = typicalYear === undefined ? '' : `, typically at about ${roughTime(scenario, typicalYear)}`;
    return `${spending}, the money does not last to ${end}. It runs out in every simulated future${when}.`;
  }
  const failure = chance > 0 ? failureInWords(scenario, chance, typicalYear) : '';
  return `${spending}, the money lasts to ${end} in ${formatFutures(1 - chance)}. ${failure}`.trimEnd();
}

/** What is left is a thin margin if it would pay for fewer years than this. */
const THIN_MARGIN_YEARS = 2;

/** A policy that aims only not to run out steers towards ending with nothing, which its chance does not show. */
function leftInWords(scenario: Scenario, likely: number): string {
  const lastYear = [...paymentSchedule(scenario, recurringFlows(scenario))].slice(-scenario.stepsPerYear);
  const left = `${formatAmount(likely, scenario.currency)} is likely to be left at ${timeInWords(scenario, scenario.years)}`;
  return likely < -THIN_MARGIN_YEARS * totalOf(lastYear)
    ? `Only about ${left}, so there is little margin for a longer life or higher prices.`
    : `About ${left}.`;
}

function lastingWords(scenario: Scenario, valued: ValuedPolicy): Words {
  const { chance, typicalYear, recovers } = runningOutOf(valued.profile);
  const end = timeInWords(scenario, scenario.years);
  const likely = finalWealthAt(valued, CASE_LEVELS.likely);
  const figures = present<AnswerFigure>([
    { label: `Chance of lasting to ${end}`, value: formatChance(1 - chance), note: 'never below zero' },
    typicalYear !== undefined && {
      label: recovers ? 'If not, below zero at' : 'If not, it runs out at',
      value: capitalised(roughTime(scenario, typicalYear)),
      note: 'as often sooner as later',
    },
    caseFigure(scenario, valued, 'likely', `Likely left at ${end}`),
    targetFigure(scenario, valued),
    caseFigure(scenario, valued, 'poor', 'Left in a poor case'),
  ]);
  return {
    headline: lastingHeadline(scenario, valued),
    details: present([
      likely > 0 && leftInWords(scenario, likely),
      targetInWords(scenario, valued, 'leaves at least'),
    ]),
    figures: figures.slice(0, 4),
  };
}

/** A policy that aims at an amount holds the poor case up to it, and may fall steeply just beyond. */
function poorCaseInWords({ currency }: Scenario, valued: ValuedPolicy): string {
  const [worse, poor, likely] = [0.05, CASE_LEVELS.poor, CASE_LEVELS.likely].map((level) =>
    finalWealthAt(valued, level),
  );
  if (poor < 0) return 'In 1 future out of 10 nothing is left.';
  const isSteep = poor - worse > Math.max(likely - poor, 0.1 * poor);
  const beyond = worse < 0 ? 'nothing is left' : `it is ${formatAmount(worse, currency)} or less`;
  return `In 1 future out of 10 it is ${formatAmount(poor, currency)} or less${isSteep ? `, and in 1 out of 20 ${beyond}` : ''}.`;
}

function potWords(scenario: Scenario, valued: ValuedPolicy): Words {
  const { currency, incomeRate } = scenario;
  const money = (amount: number): string => formatAmount(amount, currency);
  const end = timeInWords(scenario, scenario.years);
  const [poor, likely] = [CASE_LEVELS.poor, CASE_LEVELS.likely].map((level) => finalWealthAt(valued, level));
  const belowZero = belowZeroInWords(scenario, valued);
  const target = targetInWords(scenario, valued, 'reaches');
  const isCertain = valued.outcome.variance === 0;
  const income = (pot: number): string => money(Math.max(0, pot) * (incomeRate ?? 0));
  const buysIncome = incomeRate !== undefined && likely > 0;
  const cushion = scenario.risks.find((risk) => risk.measure === 'utility')?.cushion ?? 0;
  const figures = present<AnswerFigure>([
    caseFigure(scenario, valued, 'likely', `Likely pot at ${end}`),
    caseFigure(scenario, valued, 'poor', 'In a poor case'),
    targetFigure(scenario, valued),
    buysIncome && {
      label: 'Likely income a year',
      value: income(likely),
      note: `at ${formatPercent(incomeRate)} of the pot${cushion > 0 ? ' alone' : ''}`,
    },
    caseFigure(scenario, valued, 'good', 'In a good case'),
  ]).slice(0, 4);
  if (likely < 0) {
    const headline = `Nothing is likely to be left at ${end}. ${belowZero}`;
    return { headline, details: present([target]), figures };
  }
  return {
    headline: isCertain
      ? `This policy takes no risk, and the pot at ${end} is ${money(likely)}.`
      : `The pot at ${end} is likely to be about ${money(likely)}. ${poorCaseInWords(scenario, valued)}`,
    details: present([
      belowZero,
      target,
      buysIncome &&
        `At ${formatPercent(incomeRate)} a year, the pot would buy an income of about ${income(likely)}${isCertain || poor < 0 ? '' : `, or ${income(poor)} in the poor case`}.`,
      buysIncome &&
        cushion > 0 &&
        `That leaves out the cushion, such as a state pension. At the same rate it adds ${income(cushion)} a year, for about ${income(likely + cushion)} in all.`,
    ]),
    figures,
  };
}

const WORDS: Record<WealthQuestion, (scenario: Scenario, valued: ValuedPolicy) => Words> = {
  pot: potWords,
  last: lastingWords,
};

/** For any valued policy, such as one under stress. */
export function answerFor(scenario: Scenario, valued: ValuedPolicy): ClientAnswer {
  const question = questionOf(scenario);
  return { title: QUESTION_TITLES[question], ...WORDS[question](scenario, valued) };
}

export function answerOf(result: Result, choice: Choice): ClientAnswer {
  const { scenario } = result;
  const valued = chosenPolicy(result, choice);
  const answer = answerFor(scenario, valued);
  const legacy = legacyOf(scenario, choice.risk);
  if (legacy === undefined) return answer;
  // The policy aims at leaving that amount, so the headline must say how often it does.
  const futures = formatFutures(aimedChanceOf(scenario, choice.risk, valued));
  const leaves = `It leaves at least ${formatGivenAmount(legacy, scenario.currency)} in ${futures}.`;
  const said = legacy === targetOf(scenario) && targetInWords(scenario, valued, 'leaves at least');
  const details = answer.details.filter((sentence) => sentence !== said);
  return { ...answer, headline: `${answer.headline} ${leaves}`, details };
}
