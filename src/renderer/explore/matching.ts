import { computed, onScopeDispose, watch, type Ref } from 'vue';
import { isInterpolated } from '../../core/wealth/result/contenders.ts';
import { selectedPoint } from '../../core/wealth/result/select.ts';
import type { Failure } from '../../core/rpc/failure.ts';
import { backgroundJob } from '../stores/background-job.ts';
import { useRunStore } from '../stores/run.ts';
import { service } from '../transport/service.ts';

const PAUSE_MS = 150;

export interface Matching {
  failure: Ref<Failure | undefined>;
  retry(): void;
}

/** Has the selected point's rivals solved in the background, for as long as the calling component lives. */
export function useMatching(): Matching {
  const runs = useRunStore();
  const job = backgroundJob(PAUSE_MS);

  /** The run whose selected point needs matching. One that is about to be replaced does not. */
  const wanting = computed(() => {
    if (!runs.run || !runs.result || runs.solving) return undefined;
    return isInterpolated(selectedPoint(runs.result, runs.selection)) ? runs.run.id : undefined;
  });

  function match(): void {
    const [runId, selection] = [wanting.value, runs.selection];
    if (runId === undefined) return job.cancel();
    job.start(
      (call) => service.match({ runId, selection }, call),
      (comparisons) => runs.setComparisons(runId, selection, comparisons),
    );
  }
  watch([wanting, () => runs.selection], match, { immediate: true });
  onScopeDispose(job.cancel);

  return { failure: job.failure, retry: match };
}
