import { computed, shallowRef, watch, type Ref } from 'vue';
import { isInterpolated } from '../../core/charts/contenders.ts';
import { selectedPoint } from '../../core/result/select.ts';
import { useRunStore } from '../stores/run.ts';
import { service } from '../transport/service.ts';

/** A slider that is being dragged starts no solves. */
const PAUSE_MS = 150;

export interface Matching {
  isMatching: Ref<boolean>;
  failure: Ref<string | undefined>;
  retry(): void;
}

/** Has the selected point's rivals solved in the background, for as long as the calling component lives. */
export function useMatching(): Matching {
  const runs = useRunStore();
  const failure = shallowRef<string>();
  const attempts = shallowRef(0);

  /** The run whose selected point needs matching. One that is about to be replaced does not. */
  const wanting = computed(() => {
    if (!runs.run || runs.solving) return undefined;
    return isInterpolated(selectedPoint(runs.run.result, runs.selection)) ? runs.run.id : undefined;
  });

  watch(
    [wanting, () => runs.selection, attempts],
    ([runId, selection], _, onCleanup) => {
      failure.value = undefined;
      if (runId === undefined) return;
      const controller = new AbortController();
      const { signal } = controller;
      const timer = setTimeout(async () => {
        try {
          const comparisons = await service.match({ runId, selection }, { signal });
          if (!signal.aborted) runs.setComparisons(runId, selection, comparisons);
        } catch (error) {
          if (!signal.aborted) failure.value = (error as Error).message;
        }
      }, PAUSE_MS);
      onCleanup(() => {
        clearTimeout(timer);
        controller.abort();
      });
    },
    { immediate: true },
  );

  return {
    isMatching: computed(() => wanting.value !== undefined && failure.value === undefined),
    failure,
    retry: () => attempts.value++,
  };
}
