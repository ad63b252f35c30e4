import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import type { Convergence } from '../../core/convergence/convergence.ts';
import type { Progress } from '../../core/result/progress.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { service } from '../transport/service.ts';

/** The convergence check of the selected point. It goes on behind other tabs, and stops if the point changes. */
export const useConvergenceStore = defineStore('convergence', () => {
  const project = useProjectStore();
  const runs = useRunStore();

  const finished = shallowReactive(new Map<string, Convergence>());
  const progress = shallowRef<Progress>();
  const failure = shallowRef<string>();
  let controller: AbortController | undefined;

  const subject = computed(() =>
    JSON.stringify([project.project?.path, runs.run?.id, runs.run?.createdAt, runs.selection]),
  );
  const current = computed(() => finished.get(subject.value));

  function cancel(): void {
    controller?.abort();
    progress.value = failure.value = undefined;
  }

  async function check(): Promise<void> {
    if (!runs.run) return;
    cancel();
    const { signal } = (controller = new AbortController());
    const key = subject.value;
    const onProgress = (reported: Progress): void => {
      if (!signal.aborted) progress.value = reported;
    };
    onProgress({ fraction: 0, activity: 'Starting' });
    try {
      finished.set(
        key,
        await service.checkConvergence(
          { runId: runs.run.id, selection: runs.selection },
          { signal, onProgress },
        ),
      );
    } catch (error) {
      if (!signal.aborted) failure.value = (error as Error).message;
    }
    if (!signal.aborted) progress.value = undefined;
  }

  watch(subject, cancel);

  return { current, progress, failure, check, cancel };
});
