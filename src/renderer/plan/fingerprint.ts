import { byAge } from '../../core/model/scenario/by-age.ts';
import { checkScenario } from '../../core/model/scenario/parse.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';

const NOT_SOLVED = { name: undefined, notes: undefined, aim: undefined, asOf: undefined };

/** The order of fields depends on how an input was edited and stored. */
function inOrder(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/**
 * Equal for two inputs that pose the same problem, whatever their labels, aim and quality, and whether they are
 * written in years or by age. None if invalid.
 */
export function fingerprintOf(input: ScenarioInput): string | undefined {
  const value = checkScenario(input).value && checkScenario(byAge(input)).value;
  if (!value) return undefined;
  const cashFlows = value.cashFlows.map((flow) => ({
    ...flow,
    name: undefined,
    ...('toAge' in flow && flow.toAge === value.endAge && { toAge: undefined }),
  }));
  const solver = { ...value.solver, quality: undefined };
  return JSON.stringify({ ...value, ...NOT_SOLVED, cashFlows, solver }, inOrder);
}
