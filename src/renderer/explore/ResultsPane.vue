<script setup lang="ts">
import { computed } from 'vue';
import { verdictOf } from '../../core/presentation/advice/verdict.ts';
import AppButton from '../controls/AppButton.vue';
import AppTabs from '../controls/AppTabs.vue';
import { useRunStore } from '../stores/run.ts';
import { useSessionStore } from '../stores/session.ts';
import StressView from '../stress/StressView.vue';
import CompareView from './CompareView.vue';
import ConvergenceView from './ConvergenceView.vue';
import FrontierPanel from './FrontierPanel.vue';
import { useMatching } from './matching.ts';
import OutcomesView from './OutcomesView.vue';
import OverviewView from './OverviewView.vue';
import PointPicker from './PointPicker.vue';
import PolicyView from './PolicyView.vue';
import { TABS, useExploreStore } from './explore-store.ts';

const runs = useRunStore();
const session = useSessionStore();
const explore = useExploreStore();
const { isMatching, failure, retry } = useMatching();
const shown = computed(() => runs.result && { result: runs.result, selection: runs.selection });
const verdict = computed(() => runs.result && verdictOf(runs.result, runs.selection));
</script>

<template>
  <div v-if="shown && verdict" class="results-pane">
    <header class="stack">
      <PointPicker v-bind="shown" />
      <h2 class="headline" aria-live="polite">{{ verdict.headline }}</h2>
      <p v-if="failure && !session.outage" class="callout warning row" role="alert">
        <span class="spacer">
          The glide path and the fixed mix could not be matched to this policy. {{ failure.message }}
        </span>
        <AppButton @click="retry">Try again</AppButton>
      </p>
    </header>
    <AppTabs v-model="explore.tab" class="views" label="Views of the result" :tabs="TABS">
      <template #actions>
        <span class="hint truncate" role="status">{{ isMatching ? 'Matching rivals…' : '' }}</span>
      </template>
      <template #frontier><OverviewView v-bind="shown" :verdict="verdict" /></template>
      <template #policy><PolicyView v-bind="shown" /></template>
      <template #outcomes><OutcomesView v-bind="shown" /></template>
      <template #stress><StressView /></template>
      <template #compare><CompareView /></template>
      <template #convergence><ConvergenceView :result="shown.result" /></template>
    </AppTabs>
  </div>
  <div v-else class="results-pane waiting">
    <FrontierPanel />
  </div>
</template>

<style scoped>
.results-pane {
  display: flex;
  flex-direction: column;
  height: 100%;
}

.waiting {
  display: grid;
  padding: var(--space-4);
}

header {
  gap: var(--space-2);
  padding: var(--space-3) var(--space-4) var(--space-1);
}

/* Room for two lines, so that the views stay put as the words change. */
.headline {
  min-height: 2lh;
  font-size: var(--text-large);
  font-weight: 500;
  overflow-wrap: anywhere;
}

.views {
  flex: 1;
}

.views > :deep(.tab-bar) {
  padding: 0 var(--space-4);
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

@container results (min-width: 1000px) {
  .views :deep(.panels) {
    grid-auto-flow: dense;
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }

  .views :deep(.panels > .wide) {
    grid-column: 1 / -1;
  }
}
</style>
