import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { useProjectStore } from './project.ts';

export const EDITOR_WIDTHS = { least: 420, most: 760 };

/** What can fill the window beside the sidebar, in place of a scenario. */
export type PageName = 'book' | 'client' | 'scheme';

/** Which panes are on show. In a narrow window the sidebar slides over the form, to leave the results room. */
export const useLayoutStore = defineStore('layout', () => {
  const project = useProjectStore();

  const query = matchMedia('(width < 1280px)');
  const isNarrow = ref(query.matches);
  query.addEventListener('change', () => (isNarrow.value = query.matches));

  const isDrawerOpen = ref(false);
  const showsSidebar = computed({
    get: () => (isNarrow.value ? isDrawerOpen.value : project.preferences.sidebar !== false),
    set(shown) {
      if (isNarrow.value) isDrawerOpen.value = shown;
      else project.savePreference('sidebar', shown);
    },
  });
  const showsEditor = ref(true);
  const editorWidth = computed({
    get: () => Number(project.preferences.editorWidth ?? EDITOR_WIDTHS.least),
    set: (width) => project.savePreference('editorWidth', width),
  });
  const page = ref<PageName>();
  /** Whose page is on show, while `page` is "client". */
  const clientId = ref<string>();
  watch(
    () => project.project?.path,
    () => (page.value = undefined),
  );

  /** Without a name, shows the current scenario. */
  function showPage(name?: PageName): void {
    page.value = name;
    isDrawerOpen.value = false;
  }

  const showsShortcuts = ref(false);
  const asksQuestion = ref(false);
  /** For whom the question is being asked. */
  const newScenarioClientId = ref<string>();
  /** Shows the solver's own settings and terms. */
  const isExpert = computed({
    get: () => project.preferences.expert === true,
    set: (expert) => project.savePreference('expert', expert),
  });

  return {
    isNarrow,
    isDrawerOpen,
    showsSidebar,
    showsEditor,
    editorWidth,
    page,
    clientId,
    showPage,
    showsShortcuts,
    asksQuestion,
    newScenarioClientId,
    isExpert,
  };
});
