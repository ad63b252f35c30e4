import { computed, reactive, shallowRef, type ComputedRef, type Reactive } from 'vue';
import { describeProblem, InputError, type Problem } from '../../core/input-error.ts';
import type { Person } from '../../core/model/income/household.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { localDay, monthsAfter } from '../../core/studies/review/dates.ts';
import { movePlan, type MovedPlan } from '../../core/studies/review/move.ts';
import {
  accountNamesOf,
  parseReviewRequest,
  type NamedAmount,
  type ReviewRequest,
} from '../../core/studies/review/request.ts';
import type { ReviewQuestion } from '../../core/studies/review/time-passed.ts';
import { capitalised } from '../../core/text/format.ts';

interface ReviewFields {
  on: string;
  since: string;
  inflation?: number;
  died: Person | 'nobody';
  /** By account, or one alone. */
  balances: (number | undefined)[];
  /** By asset. */
  holdings: (number | undefined)[];
  /** By the question's name. */
  answers: Map<string, 'paid' | 'unpaid'>;
}

export interface ReviewForm {
  fields: Reactive<ReviewFields>;
  accounts: string[];
  assets: string[];
  /** The plan on the day typed, before any answer. */
  preview: ComputedRef<MovedPlan | undefined>;
  questions: ComputedRef<ReviewQuestion[]>;
  /** Undefined until every balance and answer is given. */
  request: ComputedRef<ReviewRequest | undefined>;
  /** What is wrong with a field. Without a field, what is wrong with the plan. */
  problemAt(field?: 'on' | 'since' | 'inflation'): string | undefined;
  /** Adds the questions that only a solve could raise. */
  askAlso(questions: ReviewQuestion[]): void;
}

const SHOWN_FIELDS: unknown[] = ['on', 'since', 'inflation'];

function firstDays(
  { asOf, startAge }: ScenarioInput,
  typedAge: number | undefined,
): Pick<ReviewFields, 'on' | 'since'> {
  const today = localDay();
  const months =
    typedAge === undefined || startAge === undefined
      ? undefined
      : Math.max(0, Math.round(12 * (typedAge - startAge)));
  if (asOf)
    return {
      since: asOf,
      on: months === undefined ? (today < asOf ? asOf : today) : monthsAfter(asOf, months),
    };
  return { on: today, since: months === undefined ? '' : monthsAfter(today, -months) };
}

export function useReviewForm(plan: ScenarioInput, typedAge?: number): ReviewForm {
  const accounts = accountNamesOf(plan);
  const assets = plan.market.assets.map(({ name }) => name.trim());
  const fields = reactive<ReviewFields>({
    ...firstDays(plan, typedAge),
    died: 'nobody',
    balances: (accounts.length > 0 ? accounts : ['']).map(() => undefined),
    holdings: assets.map(() => undefined),
    answers: new Map(),
  });
  const named = (names: string[], amounts: (number | undefined)[]): NamedAmount[] =>
    names.map((name, index) => ({ name, amount: amounts[index] ?? 0 }));
  const basics = (balances: (number | undefined)[]): ReviewRequest => ({
    on: fields.on,
    since: fields.since,
    inflation: fields.inflation,
    ...(fields.died !== 'nobody' && { died: fields.died }),
    ...(accounts.length > 0 ? { balances: named(accounts, balances) } : { balance: balances[0] ?? 0 }),
  });

  const tried = computed((): { moved?: MovedPlan; problems: Problem[] } => {
    if (fields.on === '' || fields.since === '') return { problems: [] };
    const earlier = plan.income?.accounts?.map(({ balance }) => balance) ?? [plan.initialWealth];
    try {
      const balances = fields.balances.map((balance, index) => balance ?? earlier[index]);
      return { moved: movePlan(plan, parseReviewRequest(basics(balances))), problems: [] };
    } catch (error) {
      if (error instanceof InputError) return { problems: error.problems };
      throw error;
    }
  });
  const raised = shallowRef<{ on: string; questions: ReviewQuestion[] }>();
  // A claim moves no money at once, and which one is due depends on what the earlier solve chose.
  const questions = computed(() => [
    ...(tried.value.moved?.questions.filter(({ amount }) => amount !== 0) ?? []),
    ...(raised.value?.on === fields.on ? raised.value.questions : []),
  ]);
  const request = computed(() => {
    const names = questions.value.map(({ name }) => name);
    if (
      !tried.value.moved ||
      fields.balances.includes(undefined) ||
      !names.every((name) => fields.answers.has(name))
    )
      return undefined;
    const [paid, unpaid] = ['paid', 'unpaid'].map((answer) =>
      names.filter((name) => fields.answers.get(name) === answer),
    );
    const hasHoldings = fields.holdings.some((amount) => amount !== undefined);
    return {
      ...basics(fields.balances),
      paid,
      unpaid,
      ...(hasHoldings && { holdings: named(assets, fields.holdings) }),
    };
  });

  return {
    fields,
    accounts,
    assets,
    questions,
    request,
    preview: computed(() => tried.value.moved),
    problemAt(field) {
      const found = tried.value.problems.filter(({ path }) =>
        field ? path[0] === field : !SHOWN_FIELDS.includes(path[0]),
      );
      return (
        found.map((problem) => (field ? capitalised(problem.message) : describeProblem(problem))).join(' ') ||
        undefined
      );
    },
    askAlso: (more) => void (raised.value = { on: fields.on, questions: more }),
  };
}
