// A plan moved to a later day, in that day's money. Ages that events are tied to stay as they were typed.
import { InputError } from '../../input-error.ts';
import { suggestion } from '../../model/fields/shape-problems.ts';
import { resolveAge, yearsOf } from '../../model/scenario/ages.ts';
import { byAge } from '../../model/scenario/by-age.ts';
import { isIncomeScenario } from '../../model/scenario/income-schedule.ts';
import { checkScenario, parseScenario } from '../../model/scenario/parse.ts';
import type { ScenarioInput } from '../../model/scenario/schema.ts';
import { formatDecimal, formatList } from '../../text/format.ts';
import { dayInWords, monthsAfter, calendarMonthsBetween } from './dates.ts';
import { movedIncome } from './move-income.ts';
import { balancesFor, requestError, type ReviewRequest } from './request.ts';
import { restatedPlan, scaled, withChanged } from './restate.ts';
import { survivorsPlan } from './survivor.ts';
import { ageAfter, SAME_AGE, TimePassed, type ReviewQuestion } from './time-passed.ts';

type Flow = NonNullable<ScenarioInput['cashFlows']>[number];
type AgedPlan = ScenarioInput & { startAge: number };

export interface MovedPlan {
  scenario: ScenarioInput;
  /** The day on which the earlier plan was true. */
  since: string;
  months: number;
  /** The factor by which prices have risen since. */
  priceGrowth: number;
  questions: ReviewQuestion[];
  /** What has left the plan, or changed its form. */
  notes: string[];
}

/** In place of what the planner said, for a plan that is only supposed. Whatever is not named has been paid. */
export interface Supposition {
  balances: number[];
  unpaid: string[];
}

const flowName = ({ name }: Flow, index: number): string => name?.trim() || `Cash flow ${index + 1}`;

/** What a flow's own growth has multiplied it by. The amount typed is that of its start, or of today if it has started. */
function growthSince(flow: Flow, plan: AgedPlan, age: number): number {
  const start = Math.max(plan.startAge, flow.fromAge === undefined ? 0 : resolveAge(plan, flow.fromAge));
  return (1 + (flow.growth ?? 0)) ** Math.max(0, age - start);
}

function movedFlow(flow: Flow, name: string, plan: AgedPlan, age: number, passed: TimePassed): Flow[] {
  if (flow.once === undefined) {
    const end = flow.toAge === undefined ? Infinity : resolveAge(plan, flow.toAge);
    if (end > age + SAME_AGE) return [scaled(flow, growthSince(flow, plan, age), 'perYear')];
    passed.ended(name, end);
    return [];
  }
  const due = resolveAge(plan, flow.atAge ?? plan.startAge);
  if (due > age + SAME_AGE) return [flow];
  const isDueNow = due > age - SAME_AGE;
  const what = `${passed.money(flow.once)} ${isDueNow ? 'is due now' : `was due at ${formatDecimal(due)}`}`;
  const text = `${what}. Has it been ${flow.once < 0 ? 'paid' : 'received'}?`;
  if (due >= plan.startAge - SAME_AGE && !passed.ask(name, text, flow.once, !isDueNow))
    return [isDueNow ? flow : { ...flow, atAge: age }];
  passed.notes.push(`${name}, due at ${formatDecimal(due)}, is past and has left the plan.`);
  return [];
}

/** Until retirement, pay moves with the first contribution, which so keeps its share of it. */
function salaryGrowth(plan: AgedPlan, age: number): number {
  const saving = plan.cashFlows?.find(({ perYear = 0, toAge }) => perYear > 0 && toAge === 'retirement');
  return saving ? growthSince(saving, plan, Math.min(age, resolveAge(plan, 'retirement'))) : 1;
}

/** One for each account, or one alone. */
function withBalances(plan: ScenarioInput, balances: number[]): ScenarioInput {
  if (!plan.income?.accounts?.length) return { ...plan, initialWealth: balances[0] };
  const accounts = plan.income.accounts.map((account, index) => ({ ...account, balance: balances[index] }));
  return withChanged<ScenarioInput>(
    { ...plan, income: { ...plan.income, accounts } },
    { initialWealth: () => undefined },
  );
}

function monthsPassed(plan: ScenarioInput, since: string, on: string): number {
  if (on < since)
    throw requestError('on', `${dayInWords(on)} is before the plan’s own date, ${dayInWords(since)}.`);
  const months = calendarMonthsBetween(since, on);
  const years = plan.endAge === undefined ? yearsOf(plan) : plan.endAge - (plan.startAge ?? 0);
  if (months / 12 < years - SAME_AGE) return months;
  const end = monthsAfter(since, Math.ceil(12 * (years - SAME_AGE)));
  const left = on < end ? 'less than a month' : 'nothing';
  throw requestError(
    'on',
    `the plan ends on ${dayInWords(end)}, so ${left} is left of it on ${dayInWords(on)}. Make it longer, or start a new one.`,
  );
}

function checkAnswers({ paid = [], unpaid = [] }: ReviewRequest, questions: ReviewQuestion[]): void {
  const known = questions.map(({ name }) => name);
  for (const [field, names] of [
    ['paid', paid],
    ['unpaid', unpaid],
  ] as const) {
    const unknown = names.find((name) => !known.includes(name));
    if (unknown === undefined) continue;
    const due = known.length > 0 ? ` Due are ${formatList(known.map((name) => `"${name}"`))}.` : '';
    throw requestError(
      field,
      `nothing called "${unknown}" has come due.${suggestion(unknown, known) || due}`,
    );
  }
  const both = paid.find((name) => unpaid.includes(name));
  if (both !== undefined) throw requestError('unpaid', `"${both}" is also given as paid.`);
}

function roundedEndNote(plan: ScenarioInput): string[] {
  const { startAge = 0, endAge } = plan;
  const end = startAge + yearsOf(plan);
  if (endAge === undefined || end - endAge < 0.01) return [];
  return [
    `The plan runs in whole steps from today, so it ends at ${formatDecimal(end)} and not at ${formatDecimal(endAge)}. More steps a year would bring that closer.`,
  ];
}

/** Throws an InputError where the request does not fit the plan. The plan itself is never changed. */
export function movePlan(input: ScenarioInput, request: ReviewRequest, supposed?: Supposition): MovedPlan {
  const before = parseScenario(input);
  const { on, died, inflation = before.inflation } = request;
  if (before.asOf && request.since && request.since !== before.asOf)
    throw requestError('since', `the plan has its own date, ${dayInWords(before.asOf)}.`);
  const since = before.asOf ?? request.since;
  if (!since)
    throw requestError(
      'since',
      'the plan has no date ("asOf"). Give the day on which its age and balance were true.',
    );
  const months = monthsPassed(input, since, on);
  const priceGrowth = (1 + inflation) ** (months / 12);
  const passed = new TimePassed(
    months / 12,
    priceGrowth,
    supposed ? { unpaid: supposed.unpaid, isRestPaid: true } : request,
    before.currency,
  );
  const balances = supposed?.balances ?? balancesFor(input, request);

  let plan = input;
  if (months > 0 || died) {
    const { startAge } = before;
    if (startAge === undefined)
      throw new InputError(
        'A review moves a plan by age, and this plan has none. Give it the age at its start ("startAge").',
      );
    plan = byAge(input);
    if (months > 0) {
      const [restated, age] = [
        { ...restatedPlan(plan, priceGrowth), startAge },
        ageAfter(startAge, months / 12),
      ];
      plan = withChanged<ScenarioInput>(scaled(restated, salaryGrowth(restated, age), 'salary'), {
        startAge: () => age,
        cashFlows: (flows) =>
          flows.flatMap((flow, index) => movedFlow(flow, flowName(flow, index), restated, age, passed)),
        income: (income) => (isIncomeScenario(before) ? movedIncome(income, before, on, passed) : income),
      });
    }
    if (died) plan = survivorsPlan(plan, died, passed);
    if (months > 0) passed.notes.push(...roundedEndNote(plan));
  }
  if (!supposed) checkAnswers(request, passed.questions);

  const scenario = { ...withBalances(plan, balances), asOf: on };
  const { problems } = checkScenario(scenario);
  if (problems)
    throw new InputError([
      { path: [], message: `On ${dayInWords(on)} the plan would not be valid.` },
      ...problems,
    ]);
  return { scenario, since, months, priceGrowth, questions: passed.questions, notes: passed.notes };
}
