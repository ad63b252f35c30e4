import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import type { Progress } from '../../core/result/progress.ts';
import type { StressResult } from '../../core/stress/result.ts';
import { useHistoriesStore } from '../history/histories-store.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { service } from '../transport/service.ts';
import { useStressChoicesStore } from './choices-store.ts';

/** A slider that is being dragged starts no stresses. */
const PAUSE_MS = 200;
const MOST_REMEMBERED = 20;

/** The latest stress of a run is kept with it. */
interface Attachment {
  question: string;
  result: StressResult;
}

/** The stresses of the selected point. They are run while the view is open, whenever the question changes. */
export const useStressStore = defineStore('stress', () => {
  const project = useProjectStore();
  const runs = useRunStore();
  const histories = useHistoriesStore();
  const choices = useStressChoicesStore();

  const finished = shallowReactive(new Map<string, StressResult>());
  const isWatched = shallowRef(false);
  const progress = shallowRef<Progress>();
  const failure = shallowRef<Error>();
  /** What to go on showing, faded, while the next answer is worked out. */
  const previous = shallowRef<StressResult>();
  const attempts = shallowRef(0);

  const question = computed(() => JSON.stringify([runs.selection, choices.request]));
  const subject = computed(() => `${project.project?.path} ${runs.run?.id} ${question.value}`);
  const current = computed(() => {
    const kept = runs.run?.attachments.stress as Attachment | undefined;
    return kept?.question === question.value ? kept.result : finished.get(subject.value);
  });
  /** A run that is about to be replaced is not worth stressing. */
  const isWanted = computed(() => isWatched.value && histories.isLoaded && !current.value && !runs.solving);

  async function run(runId: number, signal: AbortSignal): Promise<void> {
    const [key, asked] = [subject.value, question.value];
    const onProgress = (reported: Progress): void => {
      if (!signal.aborted) progress.value = reported;
    };
    try {
      const result = await service.stress(
        { runId, selection: runs.selection, stresses: choices.request },
        { signal, onProgress },
      );
      for (const old of [...finished.keys()].slice(0, -MOST_REMEMBERED)) finished.delete(old);
      finished.set(key, result);
      // If it cannot be kept, it is only worked out again next time.
      const value: Attachment = { question: asked, result };
      if (!project.readOnly) service.attach({ runId, key: 'stress', value }).catch(() => {});
    } catch (error) {
      if (signal.aborted) return;
      failure.value = error as Error;
      progress.value = undefined;
    }
  }

  watch([isWanted, subject, attempts], (_, __, onCleanup) => {
    failure.value = progress.value = undefined;
    const runId = runs.run?.id;
    if (!isWanted.value || runId === undefined) return;
    progress.value = { fraction: 0, activity: 'Starting' };
    const controller = new AbortController();
    const timer = setTimeout(() => void run(runId, controller.signal), PAUSE_MS);
    onCleanup(() => {
      clearTimeout(timer);
      controller.abort();
    });
  });
  watch(
    [current, isWatched],
    () => (previous.value = current.value ?? (isWatched.value ? previous.value : undefined)),
  );

  return { current, previous, progress, failure, isWatched, retry: () => attempts.value++ };
});
