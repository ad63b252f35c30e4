import { defineStore } from 'pinia';
import { shallowReactive } from 'vue';
import type { Progress, ProvisionalPoint } from '../../core/progress.ts';
import { parseScenario } from '../../core/model/scenario/parse.ts';
import type { Scenario, ScenarioInput } from '../../core/model/scenario/schema.ts';
import type { Run } from '../../engine/contract/runs.ts';
import { service } from '../transport/service.ts';
import { useSavingStore } from './saving.ts';

export interface Solving {
  scenario: Scenario;
  /** A draft that followed an edit, not a run that was asked for. */
  automatic: boolean;
  fraction: number;
  activity: string;
  points: ProvisionalPoint[];
  /** The policy that the scenario's aim picks, ahead of the rest. */
  firstAnswer?: object;
}

/** The solves under way, at most one for each scenario. */
export const useSolvingStore = defineStore('solving', () => {
  const saving = useSavingStore();
  const jobs = shallowReactive(new Map<string, Solving>());
  const controllers = new Map<string, AbortController>();

  function cancel(scenarioId: string): void {
    controllers.get(scenarioId)?.abort();
    controllers.delete(scenarioId);
    jobs.delete(scenarioId);
  }

  function cancelAll(): void {
    for (const scenarioId of [...jobs.keys()]) cancel(scenarioId);
  }

  /** Returns nothing if it is cancelled, or overtaken by another solve of that scenario. */
  async function solve(
    scenarioId: string,
    input: ScenarioInput,
    automatic: boolean,
  ): Promise<Run | undefined> {
    cancel(scenarioId);
    const controller = new AbortController();
    const { signal } = controller;
    const activity = jobs.size > 0 ? 'Waiting for another scenario' : 'Starting';
    let job: Solving = { scenario: parseScenario(input), automatic, fraction: 0, activity, points: [] };
    controllers.set(scenarioId, controller);
    jobs.set(scenarioId, job);

    function onProgress({ point, ...progress }: Progress): void {
      job = { ...job, ...progress, points: point ? [...job.points, point] : job.points };
      if (!signal.aborted) jobs.set(scenarioId, job);
    }

    try {
      const run = await service.solve({ scenarioId, input, automatic }, { signal, onProgress });
      saving.noteRun(run);
      return signal.aborted ? undefined : run;
    } catch (error) {
      if (!signal.aborted) throw error;
      return undefined;
    } finally {
      if (!signal.aborted) cancel(scenarioId);
    }
  }

  return { jobs, solve, cancel, cancelAll };
});
