import { computed, onScopeDispose, watch, type Ref } from 'vue';
import { matchedSelection } from '../../core/studies/choice/choice.ts';
import type { ChosenWealth } from '../../core/studies/choice/chosen.ts';
import { isInterpolated } from '../../core/wealth/result/matched.ts';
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
export function useMatching(chosen: () => ChosenWealth | undefined): Matching {
  const runs = useRunStore();
  const job = backgroundJob(PAUSE_MS);

  /** The point that needs matching. One of a run that is about to be replaced does not. */
  const wanted = computed(() => {
    const shown = chosen();
    if (!runs.run || !shown || runs.solving) return undefined;
    const selection = matchedSelection(shown.result, shown.selection);
    return isInterpolated(selectedPoint(shown.result, selection))
      ? { runId: runs.run.id, selection }
      : undefined;
  });

  function match(): void {
    const request = wanted.value;
    if (!request) return job.cancel();
    job.start(
      (call) => service.match(request, call),
      (comparisons) => runs.setComparisons(request.runId, request.selection, comparisons),
    );
  }
  watch(() => JSON.stringify(wanted.value), match, { immediate: true });
  onScopeDispose(job.cancel);

  return { failure: job.failure, retry: match };
}
