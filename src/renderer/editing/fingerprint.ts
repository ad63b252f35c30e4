import { checkScenario } from '../../core/scenario/parse.ts';
import type { ScenarioInput } from '../../core/scenario/schema.ts';

/** Equal for two inputs that pose the same problem, whatever their name, notes and quality. None if invalid. */
export function fingerprintOf(input: ScenarioInput): string | undefined {
  const { value } = checkScenario(input);
  if (!value) return undefined;
  const cashFlows = value.cashFlows.map((flow) => ({ ...flow, name: undefined }));
  const solver = { ...value.solver, quality: undefined };
  return JSON.stringify({ ...value, name: undefined, notes: undefined, cashFlows, solver });
}
