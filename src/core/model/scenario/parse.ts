import { InputError, type Problem } from '../../input-error.ts';
import { consistencyProblems } from './consistency.ts';
import { meansProblems } from './income-problems.ts';
import { isIncomeScenario } from './income-schedule.ts';
import { scenarioSchema, type CashFlow, type Scenario, type ShapedScenario } from './schema.ts';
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

/** A document that is no scenario at all, or a later release's, gets one message and not a list. */
function identityProblem(input: unknown): Problem | undefined {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) {
    return { path: [], message: 'This is not a scenario: a scenario is one JSON object in { }.' };
  }
  if ('format' in input && typeof input.format === 'number' && input.format > 1) {
    const message = `this file has format ${input.format}, from a newer Glidemap. This one reads format 1.`;
    return { path: ['format'], message };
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
  const foreign = identityProblem(input);
  if (foreign) return { problems: [foreign] };
  const shaped = parseShape(scenarioSchema, input);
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
