import { defineStore } from 'pinia';
import { ref } from 'vue';
import { toFailure } from '../../core/rpc/failure.ts';
import type { ScenarioRecord } from '../../engine/contract/projects.ts';
import type { Run } from '../../engine/contract/runs.ts';
import { pausedWithdrawals, withPausedWithdrawals } from '../plan/flows.ts';
import { service } from '../transport/service.ts';
import { useNoticesStore, type Notice } from './notices.ts';
import { useProjectStore } from './project.ts';

interface UnsavedEdit {
  write(): Promise<unknown>;
  record?: ScenarioRecord;
}

/** Sends each edit to the project at once, and keeps it until the project has it. */
export const useSavingStore = defineStore('saving', () => {
  const project = useProjectStore();
  const notices = useNoticesStore();
  const status = ref<'saved' | 'saving' | 'failed'>('saved');
  /** By a key that names what was edited. A scenario's key is its id. */
  const unsaved = new Map<string, UnsavedEdit>();
  let hasUnsavedRun = false;
  let alarm: Notice | undefined;

  function rememberPaused({ id, input }: ScenarioRecord): void {
    const paused = pausedWithdrawals(input);
    if (paused.join() !== (project.setting<number[]>(`paused:${id}`) ?? []).join())
      project.saveSetting(`paused:${id}`, paused);
  }

  /** A stored scenario as it was last edited. */
  function latestOf(stored: ScenarioRecord): ScenarioRecord {
    const { id, input, clientId } = stored;
    const edited = unsaved.get(id)?.record;
    if (edited) return { ...edited, clientId };
    return { ...stored, input: withPausedWithdrawals(input, project.setting(`paused:${id}`)) };
  }

  /** It takes the place of any unsaved edit under that key, and `flush` tries it again until it is written. */
  async function saveEdit(key: string, edit: UnsavedEdit): Promise<void> {
    unsaved.set(key, edit);
    if (status.value === 'saved') status.value = 'saving';
    try {
      await edit.write();
      if (unsaved.get(key) === edit) forget(key);
    } catch (error) {
      raiseAlarm(`Your latest changes are not saved yet. ${toFailure(error).message}`);
    }
  }

  function save(record: ScenarioRecord): Promise<void> {
    rememberPaused(record);
    return saveEdit(record.id, { record, write: () => service.saveScenario(record) });
  }

  /** The engine holds a run that the project refused, until the project or a copy takes it. */
  function noteRun(run: Run): void {
    if (run.unsaved === undefined || run.automatic) return;
    hasUnsavedRun = true;
    raiseAlarm(`This run is not saved yet. ${run.unsaved}`);
  }

  function raiseAlarm(text: string): void {
    if (!alarm) notices.show((alarm = { tone: 'error', text }));
    status.value = 'failed';
  }

  function clearAlarm(): void {
    if (unsaved.size > 0 || hasUnsavedRun) return;
    status.value = 'saved';
    if (alarm) notices.dismiss(alarm);
    alarm = undefined;
  }

  function forget(id: string): void {
    unsaved.delete(id);
    clearAlarm();
  }

  /** Tries again whatever is unsaved. Returns whether everything is now on disk. */
  async function flush(): Promise<boolean> {
    await Promise.all([...unsaved].map(([key, edit]) => saveEdit(key, edit)));
    hasUnsavedRun = !(await service.storeUnsavedRuns().catch(() => !hasUnsavedRun));
    clearAlarm();
    return unsaved.size === 0 && !hasUnsavedRun;
  }

  /** Has the service change the project, on top of every edit so far, and then reads the project again. */
  async function changeProject<Answer>(change: () => Promise<Answer>): Promise<Answer> {
    await flush();
    if (unsaved.size > 0)
      throw new Error('This project has changes that could not be saved. Save a copy first, to keep them.');
    const answer = await change();
    project.project = await service.currentProject();
    return answer;
  }

  return { changeProject, status, save, saveEdit, noteRun, forget, flush, latestOf, rememberPaused };
});
