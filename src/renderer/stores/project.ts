import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { Project, Settings } from '../../engine/contract/projects.ts';
import { service } from '../transport/service.ts';

/** The open project as it was read, and what the window remembers. Live scenarios are in their own store. */
export const useProjectStore = defineStore('project', () => {
  const project = shallowRef<Project>();
  const preferences = shallowRef<Settings>({});
  const readOnly = computed(() => project.value?.readOnly ?? false);

  /** Lets a view follow `storeSetting`. */
  const settingsVersion = shallowRef(0);

  function setting<Value>(key: string): Value | undefined {
    void settingsVersion.value;
    return project.value?.settings[key] as Value | undefined;
  }

  // A view that cannot be remembered is not worth an interruption: a failed save of the plan is reported.
  function saveSetting(key: string, value: unknown): void {
    if (!project.value) return;
    project.value.settings[key] = value;
    if (!readOnly.value) service.saveSetting({ key, value }).catch(() => {});
  }

  /** As `saveSetting`, for what the planner typed: it throws if the project does not take it. */
  async function storeSetting(key: string, value: unknown): Promise<void> {
    await service.saveSetting({ key, value });
    if (!project.value) return;
    project.value.settings[key] = value;
    settingsVersion.value++;
  }

  function savePreference(key: string, value: unknown): void {
    preferences.value = { ...preferences.value, [key]: value };
    service.savePreference({ key, value }).catch(() => {});
  }

  return { project, preferences, readOnly, setting, saveSetting, storeSetting, savePreference };
});
