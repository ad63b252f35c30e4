import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import { counterpartIn, type Compared, type Pairing } from '../../core/presentation/charts/compare.ts';
import { kindOfScenario, type AnyResult } from '../../core/studies/kinds.ts';
import { checkScenario } from '../../core/model/scenario/parse.ts';
import type { ScenarioRecord } from '../../engine/contract/projects.ts';
import { scenarioName } from '../plan/names.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { useSolvingStore } from '../stores/solving.ts';
import { isRunOf, loadLatestRuns, wealthResult } from '../stores/stored-runs.ts';
import { service } from '../transport/service.ts';

/** With the current scenario, as many as there are colours. */
export const MOST_OTHERS = 7;

/** A result for a scenario's inputs as they stand: a stored run's if there is one, else a new draft. */
async function resultFor({ id, input }: ScenarioRecord, signal: AbortSignal): Promise<AnyResult> {
  if (checkScenario(input).problems) throw new Error('Its inputs have problems: open it to mend them.');
  const stored = await loadLatestRuns(await service.listRuns({ scenarioId: id }), input);
  const run = stored.find((candidate) => isRunOf(candidate, input));
  return run?.result ?? service.solveUnstored({ input, quality: 'draft' }, { signal });
}

/** The scenarios that are set beside the current one. */
export const useCompareStore = defineStore('compare', () => {
  const project = useProjectStore();
  const scenarios = useScenariosStore();
  const runs = useRunStore();
  const solver = useSolvingStore();

  /** Each is compared with the rest. A scenario outside them, perhaps another client's, is compared with none. */
  const chosenIds = shallowRef<string[]>([]);
  const pairing = shallowRef<Pairing>('risk');
  /** A scenario's entry is missing while it loads. */
  const outcomes = shallowReactive(new Map<string, AnyResult | Error>());
  const loads = new Map<string, AbortController>();

  /** The other scenarios that have the same kind of result. */
  const candidates = computed(() => {
    const kind = scenarios.input && kindOfScenario(scenarios.input);
    return scenarios.records.filter(
      ({ id, input }) => id !== scenarios.currentId && kindOfScenario(input) === kind,
    );
  });
  const others = computed(() => {
    const ids = chosenIds.value.some((id) => id === scenarios.currentId) ? chosenIds.value : [];
    return candidates.value.filter(({ id }) => ids.includes(id));
  });
  /** Those of the others whose results are at hand. */
  const solved = computed(() =>
    others.value.flatMap(({ id, input }) => {
      const result = outcomes.get(id);
      return !result || result instanceof Error ? [] : [{ name: scenarioName(input), result }];
    }),
  );

  /** The current scenario first. Empty unless there is another to compare it with. */
  const compared = computed<Compared[]>(() => {
    const { result, choice: selection } = runs;
    if (!result || !scenarios.input) return [];
    const current = { name: scenarioName(scenarios.input), result, selection };
    const rest = solved.value.flatMap(({ name, result: any }) => {
      const other = wealthResult(any);
      return other ? [{ name, result: other, selection: counterpartIn(other, current, pairing.value) }] : [];
    });
    return rest.length > 0 ? [current, ...rest] : [];
  });

  function choose(id: string, isChosen: boolean): void {
    const kept = others.value.map((record) => record.id).filter((other) => other !== id);
    const ids = isChosen ? [...kept, id] : kept;
    chosenIds.value = ids.length > 0 && scenarios.currentId ? [scenarios.currentId, ...ids] : [];
    project.saveSetting('compared', chosenIds.value);
  }

  async function load(record: ScenarioRecord): Promise<void> {
    const controller = new AbortController();
    loads.set(record.id, controller);
    const outcome = await resultFor(record, controller.signal).catch((error: Error) => error);
    if (!controller.signal.aborted) outcomes.set(record.id, outcome);
  }

  watch(
    () => project.project?.path,
    () => (chosenIds.value = project.setting<string[]>('compared') ?? []),
    { immediate: true },
  );

  // A record is replaced when it is edited, so one that is still the same object needs no new result.
  // One that is being solved is about to have a better result.
  watch(
    () => others.value.filter(({ id }) => !solver.jobs.has(id)),
    (records, previous = []) => {
      for (const { id } of previous.filter((record) => !records.includes(record))) {
        loads.get(id)?.abort();
        loads.delete(id);
        outcomes.delete(id);
      }
      for (const record of records) if (!loads.has(record.id)) void load(record);
    },
    { immediate: true },
  );

  return { candidates, others, solved, outcomes, pairing, compared, choose };
});
