import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import { useProjectStore } from '../stores/project.ts';
import type { AimName } from './aims.ts';

/** How the result is being looked at. What a result lacks falls back to a default where it is used. */
export const useExploreStore = defineStore('explore', () => {
  const project = useProjectStore();
  const tab = shallowRef('summary');
  const aim = shallowRef<AimName>();
  const riskLabel = shallowRef<string>();
  const holdingName = shallowRef<string>();

  watch(
    () => project.project?.path,
    () => (tab.value = project.setting<string>('tab') ?? 'summary'),
    { immediate: true },
  );
  watch(tab, (chosen) => project.saveSetting('tab', chosen));

  return { tab, aim, riskLabel, holdingName };
});
