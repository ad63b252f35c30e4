import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import type { Pairing } from '../../core/presentation/charts/compare.ts';
import { counterpartOf } from '../../core/presentation/chosen.ts';
import { aimOfBookmark } from '../../core/studies/choice/bookmark.ts';
import type { Chosen } from '../../core/studies/choice/chosen.ts';
import { withLabels, labelsOf } from '../../core/studies/choice/labels.ts';
import { areOfOneKind, type AnyResult } from '../../core/studies/kinds.ts';
import { checkScenario } from '../../core/model/scenario/parse.ts';
import type { ScenarioRecord } from '../../engine/contract/projects.ts';
import { scenarioName } from '../plan/names.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { useSolvingStore } from '../stores/solving.ts';
import { isRunOf, loadLatestRuns } from '../stores/stored-runs.ts';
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
  const pairing = shallowRef<Pairing>('aim');
  /** A scenario's entry is missing while it loads. */
  const outcomes = shallowReactive(new Map<string, AnyResult | Error>());
  const loads = new Map<string, AbortController>();

  /** The other scenarios that have the same kind of result. */
  const candidates = computed(() =>
    scenarios.records.filter(
      ({ id, input }) => id !== scenarios.currentId && areOfOneKind(input, scenarios.input ?? {}),
    ),
  );
  const others = computed(() => {
    const ids = chosenIds.value.some((id) => id === scenarios.currentId) ? chosenIds.value : [];
    return candidates.value.filter(({ id }) => ids.includes(id));
  });

  /** The policy on show, and then its counterpart in each other scenario. Empty unless one of those is at hand. */
  function beside<One extends Chosen>(chosen: One): (One & { name: string })[] {
    const rest = others.value.flatMap(({ id, input }) => {
      const result = outcomes.get(id);
      if (!result || result instanceof Error) return [];
      const aim = input.aim ?? aimOfBookmark(project.setting(`point:${id}`)) ?? { recommended: true };
      const other = counterpartOf(chosen, withLabels(result, { ...labelsOf(input), aim }), pairing.value);
      return other ? [{ ...other, name: scenarioName(input) }] : [];
    });
    const labelled: One = { ...chosen, result: withLabels(chosen.result, runs.labels) };
    return rest.length > 0
      ? [
          {
            ...labelled,
            name: scenarioName(scenarios.input ?? {}),
          },
          ...rest,
        ]
      : [];
  }

  function choose(id: string, isChosen: boolean): void {
    const rest = others.value.map((record) => record.id).filter((other) => other !== id);
    const ids = isChosen ? [...rest, id] : rest;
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

  return { candidates, others, outcomes, pairing, beside, choose };
});
