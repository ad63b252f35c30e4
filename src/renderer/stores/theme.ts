import { defineStore } from 'pinia';
import { computed, ref, watchEffect } from 'vue';
import { useProjectStore } from './project.ts';

export type ThemeChoice = 'light' | 'dark';

export const useThemeStore = defineStore('theme', () => {
  const project = useProjectStore();
  const preference = computed({
    get: () => (project.preferences.theme ?? 'system') as ThemeChoice | 'system',
    set: (value) => project.savePreference('theme', value),
  });

  const query = matchMedia('(prefers-color-scheme: dark)');
  const systemTheme = ref<ThemeChoice>(query.matches ? 'dark' : 'light');
  query.addEventListener('change', () => (systemTheme.value = query.matches ? 'dark' : 'light'));

  const theme = computed(() => (preference.value === 'system' ? systemTheme.value : preference.value));
  watchEffect(() => (document.documentElement.dataset.theme = theme.value));

  return { preference, theme };
});
