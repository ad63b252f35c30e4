import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import { useProjectStore } from '../stores/project.ts';
import type { AimName } from './aims.ts';

export const TABS = [
  { value: 'summary', label: 'Summary' },
  { value: 'policy', label: 'Policy' },
  { value: 'outcomes', label: 'Outcomes' },
  { value: 'afford', label: 'Afford' },
  { value: 'levers', label: 'Levers' },
  { value: 'frontier', label: 'Frontier' },
  { value: 'stress', label: 'Stress' },
  { value: 'compare', label: 'Compare' },
  { value: 'convergence', label: 'Convergence' },
] as const;
type Tab = (typeof TABS)[number]['value'];

/** How the result is being looked at. What a result lacks falls back to a default where it is used. */
export const useExploreStore = defineStore('explore', () => {
  const project = useProjectStore();
  const tab = shallowRef<Tab>('summary');
  const aim = shallowRef<AimName>();
  const riskLabel = shallowRef<string>();
  const holdingName = shallowRef<string>();

  watch(
    () => project.project?.path,
    () => (tab.value = TABS.find(({ value }) => value === project.setting('tab'))?.value ?? 'summary'),
    { immediate: true },
  );
  watch(tab, (chosen) => project.saveSetting('tab', chosen));

  return { tab, aim, riskLabel, holdingName };
});
