import { defineStore } from 'pinia';
import { computed, shallowReactive, watch } from 'vue';
import type { Convergence } from '../../core/studies/convergence/convergence.ts';
import { backgroundJob } from '../stores/background-job.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { service } from '../transport/service.ts';

/** The convergence check of the selected point. It goes on behind other tabs, and stops if the point changes. */
export const useConvergenceStore = defineStore('convergence', () => {
  const project = useProjectStore();
  const runs = useRunStore();

  const finished = shallowReactive(new Map<string, Convergence>());
  const { progress, failure, start, cancel } = backgroundJob();

  /** The glide map is checked, whichever strategy is on show beside it. */
  const selection = computed(() => ({ risk: runs.selection.risk, point: runs.selection.point }));
  const subject = computed(() => JSON.stringify([project.project?.path, runs.run?.id, selection.value]));
  const current = computed(() => finished.get(subject.value));

  function check(): void {
    if (!runs.run) return;
    const request = { runId: runs.run.id, selection: selection.value };
    const key = subject.value;
    start(
      (call) => service.checkConvergence(request, call),
      (convergence) => finished.set(key, convergence),
    );
  }

  watch(subject, cancel);

  return { current, progress, failure, check, cancel };
});
