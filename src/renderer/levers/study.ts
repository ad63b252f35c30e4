import { computed, onUnmounted, shallowRef, watch, type ComputedRef } from 'vue';
import type { Call } from '../../core/rpc/calls.ts';
import { backgroundJob, type BackgroundJob } from '../stores/background-job.ts';

const PAUSE_MS = 150;
const MOST_REMEMBERED = 30;

/** Something to ask the engine. Requests with the same key have the same answer. */
export interface StudyRequest<Answer> {
  key: string;
  ask(call: Call): Promise<Answer>;
}

export interface LiveStudy<Answer> extends Pick<BackgroundJob, 'progress' | 'failure'> {
  /** The answer, or the one before it while that is worked out. */
  shown: ComputedRef<Answer | undefined>;
  isStale: ComputedRef<boolean>;
  retry(): void;
}

/**
 * Keeps a view's answer in step with its request, for as long as the view is open. Without a request it waits.
 * `finished` outlives the view, so that coming back to it costs nothing.
 */
export function useLiveStudy<Answer>(
  request: () => StudyRequest<Answer> | undefined,
  finished: Map<string, Answer>,
): LiveStudy<Answer> {
  const { progress, failure, start, cancel } = backgroundJob(PAUSE_MS);
  const wanted = computed(request);
  const latest = shallowRef<{ key: string; answer: Answer }>();

  function retry(): void {
    cancel();
    if (!wanted.value) return;
    const { key, ask } = wanted.value;
    const keep = (answer: Answer): void => {
      for (const old of [...finished.keys()].slice(0, -MOST_REMEMBERED)) finished.delete(old);
      finished.set(key, answer);
      latest.value = { key, answer };
    };
    const known = finished.get(key);
    if (known) keep(known);
    else start(ask, keep);
  }

  watch(() => wanted.value?.key, retry, { immediate: true });
  onUnmounted(cancel);

  return {
    progress,
    failure,
    shown: computed(() => (failure.value ? undefined : latest.value?.answer)),
    isStale: computed(() => latest.value?.key !== wanted.value?.key),
    retry,
  };
}
