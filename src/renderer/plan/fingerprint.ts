import { checkScenario } from '../../core/model/scenario/parse.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';

/** The order of fields depends on how an input was edited and stored. */
function inOrder(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Equal for two inputs that pose the same problem, whatever their name, notes and quality. None if invalid. */
export function fingerprintOf(input: ScenarioInput): string | undefined {
  const { value } = checkScenario(input);
  if (!value) return undefined;
  const cashFlows = value.cashFlows.map((flow) => ({ ...flow, name: undefined }));
  const solver = { ...value.solver, quality: undefined };
  return JSON.stringify({ ...value, name: undefined, notes: undefined, cashFlows, solver }, inOrder);
}
