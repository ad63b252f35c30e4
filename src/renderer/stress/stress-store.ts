import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import type { Call } from '../../core/rpc/calls.ts';
import type { IncomeStress } from '../../core/studies/income/result.ts';
import type { StressResult } from '../../core/studies/stress/result.ts';
import type { StressApi } from '../../engine/stress/contract.ts';
import { useHistoriesStore } from '../history/histories-store.ts';
import { backgroundJob, type BackgroundJob } from '../stores/background-job.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { service } from '../transport/service.ts';
import { useStressChoicesStore } from './choices-store.ts';

const PAUSE_MS = 200;
const MOST_REMEMBERED = 20;

/** The latest stress of a run is kept with it. */
interface Attachment<Stress> {
  question: string;
  result: Stress;
}

interface Stresses<Stress> extends Pick<BackgroundJob, 'progress' | 'failure'> {
  current: ComputedRef<Stress | undefined>;
  /** What to go on showing, faded, while the next answer is worked out. */
  previous: Ref<Stress | undefined>;
  isWatched: Ref<boolean>;
  retry(): void;
}

/** The stresses of the selected point. They are run while the view is open, whenever the question changes. */
function stressesOf<Stress>(
  attachment: string,
  ask: (request: Parameters<StressApi['stress']>[0], call: Call) => Promise<Stress>,
): Stresses<Stress> {
  const project = useProjectStore();
  const runs = useRunStore();
  const histories = useHistoriesStore();
  const choices = useStressChoicesStore();

  const finished = shallowReactive(new Map<string, Stress>());
  const isWatched = shallowRef(false);
  const { progress, failure, start, cancel } = backgroundJob(PAUSE_MS);
  const previous = shallowRef<Stress>();

  const question = computed(() => JSON.stringify([runs.selection, choices.request]));
  const subject = computed(() => `${project.project?.path} ${runs.run?.id} ${question.value}`);
  const current = computed(() => {
    const kept = runs.run?.attachments[attachment] as Attachment<Stress> | undefined;
    return kept?.question === question.value ? kept.result : finished.get(subject.value);
  });
  /** A run that is about to be replaced is not worth stressing. */
  const isWanted = computed(() => isWatched.value && histories.isLoaded && !current.value && !runs.solving);

  function stress(): void {
    if (!isWanted.value || !runs.run) return cancel();
    const request = { runId: runs.run.id, selection: runs.selection, stresses: choices.request };
    const [key, asked] = [subject.value, question.value];

    function keep(result: Stress): void {
      for (const old of [...finished.keys()].slice(0, -MOST_REMEMBERED)) finished.delete(old);
      finished.set(key, result);
      // If it cannot be stored, it is only worked out again next time.
      const value: Attachment<Stress> = { question: asked, result };
      service.attach({ runId: request.runId, key: attachment, value }).catch(() => {});
    }
    start((call) => ask(request, call), keep);
  }

  watch([isWanted, subject], stress);
  watch(
    [current, isWatched],
    () => (previous.value = current.value ?? (isWatched.value ? previous.value : undefined)),
  );

  return { current, previous, progress, failure, isWatched, retry: stress };
}

export const useStressStore = defineStore('stress', () => stressesOf<StressResult>('stress', service.stress));

export const useIncomeStressStore = defineStore('income-stress', () =>
  stressesOf<IncomeStress>('incomeStress', service.stressIncome),
);
