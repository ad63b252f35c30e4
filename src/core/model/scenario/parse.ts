import { InputError, type Problem } from '../../input-error.ts';
import { totalOf } from '../../statistics/sum.ts';
import { tidy, withYears } from './ages.ts';
import { consistencyProblems } from './consistency.ts';
import { meansProblems } from './income-problems.ts';
import { isIncomeScenario } from './income-schedule.ts';
import {
  scenarioSchema,
  type CashFlow,
  type Scenario,
  type ShapedScenario,
  type WrittenScenario,
} from './schema.ts';
import { withRiskTargets } from './target.ts';
import { ageProblems } from './time-problems.ts';
import { parseShape, type Checked } from '../fields/shape-problems.ts';

/** An income plan's frontier, where it gives no goal. */
export const INCOME_FRONTIER_POINTS = 7;

function fillFlow(flow: ShapedScenario['cashFlows'][number], years: number): CashFlow {
  const { once, atYear = 0, perYear = 0, fromYear = 0, toYear = years, growth = 0, ...common } = flow;
  return once === undefined ? { ...common, perYear, fromYear, toYear, growth } : { ...common, once, atYear };
}

function fillDefaults(shaped: ShapedScenario): Scenario {
  const { market, limits, years } = shaped;
  const assets = market.assets.map((asset) => ({ ...asset, max: asset.max ?? limits.maxTotal }));
  return {
    ...shaped,
    cashFlows: shaped.cashFlows.map((flow) => fillFlow(flow, years)),
    market: { ...market, assets } as Scenario['market'],
  };
}

/** In a plan by age, income that started before today is paid from today, and `retirementAge` keeps the age typed. */
function withIncomeFromToday(written: WrittenScenario): WrittenScenario {
  const { startAge = 0, endAge, income } = written;
  if (endAge === undefined || !income || income.fromAge >= startAge) return written;
  const retirementAge = Math.min(income.fromAge, written.retirementAge ?? Infinity);
  return { ...written, retirementAge, income: { ...income, fromAge: startAge } };
}

function balanceOf({ initialWealth, income }: WrittenScenario): Checked<number> {
  const { accounts = [] } = (income ?? {}) as { accounts?: { balance: number }[] };
  const total = accounts.length > 0 ? tidy(totalOf(accounts.map(({ balance }) => balance))) : initialWealth;
  if (total === undefined) return { problems: [{ path: ['initialWealth'], message: 'is missing.' }] };
  if (Math.abs((initialWealth ?? total) - total) < 0.005) return { value: total };
  const message = `is ${initialWealth}, but the accounts add up to ${total}. Leave it out, or make them agree.`;
  return { problems: [{ path: ['initialWealth'], message }] };
}

/** Each field is valid by itself, and what follows from other fields is filled in. */
export function checkShape(document: unknown): Checked<ShapedScenario> {
  const foreign = identityProblem(document);
  if (foreign) return { problems: [foreign] };
  const written = parseShape(scenarioSchema, withRiskTargets(document as Record<string, unknown>));
  if (written.problems) return written;
  const [problems, balance] = [ageProblems(written.value), balanceOf(written.value)];
  if (balance.problems || problems.length > 0)
    return { problems: [...problems, ...(balance.problems ?? [])] };
  return { value: { ...withYears(withIncomeFromToday(written.value)), initialWealth: balance.value } };
}

/** A document that is no scenario at all, or a later release's, gets one message and not a list. */
function identityProblem(input: unknown): Problem | undefined {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) {
    return { path: [], message: 'This is not a scenario: a scenario is one JSON object in { }.' };
  }
  if ('format' in input && typeof input.format === 'number' && input.format > 1) {
    const message = `this file has format ${input.format}, from a newer Glidemap. This one reads format 1.`;
    return { path: ['format'], message };
  }
  if ('scheme' in input) {
    const message =
      'This is a whole scheme’s scenario. Use "glidemap scheme SCENARIO MEMBERS", or Schemes in the application.';
    return { path: [], message };
  }
  if ('frontiers' in input && 'scenario' in input) {
    return {
      path: [],
      message: 'This is a result, not a scenario. Its "scenario" field holds the scenario.',
    };
  }
  return undefined;
}

/** The scenario with its defaults filled in, or its problems, each at its field. */
export function checkScenario(input: unknown): Checked<Scenario> {
  const shaped = checkShape(input);
  if (shaped.problems) return shaped;
  const problems = consistencyProblems(shaped.value);
  if (problems.length > 0) return { problems };
  const value = fillDefaults(shaped.value);
  if (!isIncomeScenario(value)) return { value };
  if ((input as { goal?: unknown }).goal === undefined)
    value.goal = { frontierPoints: INCOME_FRONTIER_POINTS };
  const lacking = meansProblems(value);
  return lacking.length > 0 ? { problems: lacking } : { value };
}

/** As checkScenario, but throws an InputError. */
export function parseScenario(input: unknown): Scenario {
  const checked = checkScenario(input);
  if (checked.problems) throw new InputError(checked.problems);
  return checked.value;
}
