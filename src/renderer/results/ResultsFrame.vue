<script setup lang="ts">
import { computed } from 'vue';
import { isolateNames } from '../../core/text/direction.ts';
import AppTabs from '../controls/AppTabs.vue';
import type { Option } from '../controls/option.ts';
import { useRunStore } from '../stores/run.ts';
import ResultWarnings from './ResultWarnings.vue';
import { useStudyTabs } from './studies.ts';

/**
 * The slot `header` takes the choice of a policy. Each of `tabs`, and `compare`, has a slot of its name.
 * A study’s slot takes the part of its view that depends on the kind of result.
 */
const { tabs } = defineProps<{ headline: string; tabs: readonly Option<string>[] }>();
const wanted = defineModel<string>('tab', { required: true });
const studies = useStudyTabs();
const allTabs = computed(() => [...tabs, ...studies.value, { value: 'compare', label: 'Compare' }]);
const tab = computed({
  get: () => (allTabs.value.some(({ value }) => value === wanted.value) ? wanted.value : tabs[0].value),
  set: (value) => (wanted.value = value),
});
const runs = useRunStore();
</script>

<template>
  <div class="results-pane">
    <header class="stack">
      <h2
        :class="['headline', { muted: runs.isOutOfDate && !runs.firstAnswer }]"
        aria-live="polite"
        data-verdict
      >
        {{ isolateNames(headline) }}
      </h2>
      <slot name="header" />
      <ResultWarnings :warnings="runs.run?.result.warnings ?? []" />
    </header>
    <AppTabs v-model="tab" class="views" label="Views of the result" :tabs="allTabs">
      <template v-for="{ value } in tabs" :key="value" #[value]><slot :name="value" /></template>
      <template v-for="{ value, view, study } in studies" :key="value" #[value]>
        <component :is="view" v-slot="answer" :study="study"
          ><slot :name="value" v-bind="answer"
        /></component>
      </template>
      <template #compare><slot name="compare" /></template>
    </AppTabs>
  </div>
</template>

<style scoped>
.results-pane {
  display: flex;
  flex-direction: column;
  height: 100%;
}

header {
  gap: var(--space-2);
  padding: var(--space-3) var(--space-4) 0;
}

/* Room for two lines, so that the views stay put as the words change. */
.headline {
  min-height: 2lh;
  font-size: 16px;
  font-weight: 550;
  line-height: 1.35;
  overflow-wrap: anywhere;
}

.views {
  flex: 1;
}

.views > :deep(.tab-bar) {
  padding: 0 var(--space-4);
}

.views > :deep(.tab-bar .tab-list) {
  flex-wrap: wrap;
  gap: 0 var(--space-1);
}

.views > :deep(.tab-panel) {
  position: relative;
  overflow: hidden auto;
}

.views > :deep(.tab-panel[data-state='active']) {
  padding: var(--space-3) 0 var(--space-4) var(--space-4);
}

/* One column, or two where there is room; a child of class "wide" takes both. A scrollbar lies in the margin. */
.views :deep(.panels) {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-3);
  width: calc(100cqw - 2 * var(--space-4));
}

.views :deep(.faded) {
  opacity: 0.45;
}

@container results (min-width: 1000px) {
  .headline {
    min-height: 1lh;
  }

  .views :deep(.panels) {
    grid-auto-flow: dense;
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }

  .views :deep(.panels > .wide) {
    grid-column: 1 / -1;
  }
}
</style>
