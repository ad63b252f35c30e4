import { SOURCE_NOTE } from '../../import/history/to-market.ts';
import type { ScenarioInput } from '../../model/scenario/schema.ts';
import type { AnyResult } from '../kinds.ts';

/** What a planner can change in a scenario without making its result out of date. */
export interface Labels extends Pick<ScenarioInput, 'name' | 'notes' | 'aim'> {
  /** In order. Left out where the plan's flows are no longer the result's. */
  flowNames?: (string | undefined)[];
}

/** Today's notes, except that the line on where the returns came from stays with the inputs that it describes. */
export function notesFor(solved: string | undefined, today: string | undefined): string | undefined {
  const isSource = (line: string): boolean => line.startsWith(SOURCE_NOTE);
  const [before, now] = [solved, today].map((notes) => notes?.split('\n') ?? []);
  const sources = before.filter(isSource);
  if (sources.join() === now.filter(isSource).join()) return today;
  return [...now.filter((line) => !isSource(line)), ...sources].join('\n').trim() || undefined;
}

export function labelsOf({ name, notes, aim, cashFlows = [] }: Partial<ScenarioInput>): Labels {
  return { name, notes, aim, flowNames: cashFlows.map((flow) => flow.name?.trim()) };
}

export function withLabels<Solved extends AnyResult>(
  result: Solved,
  { name, notes, aim, flowNames }: Labels,
): Solved {
  const { scenario } = result;
  const cashFlows = scenario.cashFlows.map((flow, index) =>
    flowNames ? { ...flow, name: flowNames[index] } : flow,
  );
  const labels = { name: name ?? scenario.name, notes: notesFor(scenario.notes, notes), aim, cashFlows };
  return { ...result, scenario: { ...scenario, ...labels } };
}
