import { defineStore } from 'pinia';
import { ref } from 'vue';
import { toFailure } from '../../core/rpc/failure.ts';
import type { ScenarioRecord } from '../../engine/contract/projects.ts';
import { pausedWithdrawals, withPausedWithdrawals } from '../plan/flows.ts';
import { service } from '../transport/service.ts';
import { useNoticesStore, type Notice } from './notices.ts';
import { useProjectStore } from './project.ts';

/** Sends each edit to the project at once, and keeps it until the project has it. */
export const useSavingStore = defineStore('saving', () => {
  const project = useProjectStore();
  const notices = useNoticesStore();
  const status = ref<'saved' | 'saving' | 'failed'>('saved');
  const unsaved = new Map<string, ScenarioRecord>();
  let alarm: Notice | undefined;

  function rememberPaused({ id, input }: ScenarioRecord): void {
    const paused = pausedWithdrawals(input);
    if (paused.join() !== (project.setting<number[]>(`paused:${id}`) ?? []).join())
      project.saveSetting(`paused:${id}`, paused);
  }

  /** A stored scenario as it was last edited. */
  function latestOf({ id, input }: ScenarioRecord): ScenarioRecord {
    return unsaved.get(id) ?? { id, input: withPausedWithdrawals(input, project.setting(`paused:${id}`)) };
  }

  async function save(record: ScenarioRecord): Promise<void> {
    rememberPaused(record);
    unsaved.set(record.id, record);
    if (status.value === 'saved') status.value = 'saving';
    try {
      await service.saveScenario(record);
      if (unsaved.get(record.id) === record) forget(record.id);
    } catch (error) {
      if (!alarm) {
        alarm = { tone: 'error', text: `Your latest changes are not saved yet. ${toFailure(error).message}` };
        notices.show(alarm);
      }
      status.value = 'failed';
    }
  }

  function forget(id: string): void {
    unsaved.delete(id);
    if (unsaved.size > 0) return;
    status.value = 'saved';
    if (alarm) notices.dismiss(alarm);
    alarm = undefined;
  }

  /** Tries again whatever is unsaved. Returns whether everything is now on disk. */
  async function flush(): Promise<boolean> {
    await Promise.all([...unsaved.values()].map(save));
    return unsaved.size === 0;
  }

  return { status, save, forget, flush, latestOf, rememberPaused };
});
