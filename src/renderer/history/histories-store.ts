import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import type { History } from '../../core/model/history/history.ts';
import type { HistoryRecord } from '../../engine/contract/projects.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useProjectStore } from '../stores/project.ts';
import { service } from '../transport/service.ts';

/** The histories that the project holds, oldest first. */
export const useHistoriesStore = defineStore('histories', () => {
  const project = useProjectStore();
  const notices = useNoticesStore();
  const records = shallowRef<HistoryRecord[]>([]);
  const isLoaded = shallowRef(false);

  async function refresh(): Promise<void> {
    records.value = await service.listHistories();
  }

  async function add(history: History): Promise<HistoryRecord> {
    const record = await service.addHistory({ history });
    await refresh();
    return record;
  }

  async function remove({ id, history }: HistoryRecord): Promise<void> {
    await service.removeHistory({ id });
    await refresh();
    notices.show({ text: `Removed “${history.name}”.`, action: { label: 'Undo', run: () => add(history) } });
  }

  watch(
    () => project.project?.path,
    async (path) => {
      records.value = [];
      isLoaded.value = false;
      if (path === undefined) return;
      await refresh().catch((error) => notices.showError(error, 'The histories could not be read.'));
      isLoaded.value = true;
    },
    { immediate: true },
  );

  return { records, isLoaded, add, remove };
});
