import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useScenariosStore } from '../stores/scenarios.ts';

/** Takes a plan whose ages have changed, and says if that has left a cash flow with no time to run. */
export function retime(next: ScenarioInput, field: string): void {
  const scenarios = useScenariosStore();
  const names = ({ cashFlows = [] }: Pick<ScenarioInput, 'cashFlows'> = {}): string[] =>
    cashFlows.map(({ name }) => name ?? '');
  const [before, after] = [names(scenarios.input), names(next)];
  // A loss is a step of undo by itself.
  scenarios.replace(next, after.length < before.length ? undefined : field);
  if (after.length === before.length) return;
  const lost = before.filter((name) => name && !after.includes(name)).map((name) => `“${name}”`);
  useNoticesStore().show({
    text: `Removed ${lost.join(', ') || 'a cash flow'}, with no time left to run. Undo brings it back.`,
  });
}
