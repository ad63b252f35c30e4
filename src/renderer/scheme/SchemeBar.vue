<script setup lang="ts">
import { ChevronDown, CircleStop, Download, Play } from '@lucide/vue';
import { computed } from 'vue';
import { formatNumber } from '../../core/text/format.ts';
import AppButton from '../controls/AppButton.vue';
import AppMenu from '../controls/AppMenu.vue';
import type { MenuEntry } from '../controls/menu-entry.ts';
import { finishTyping } from '../controls/typing.ts';
import { useAnalysisStore } from './analysis-store.ts';

const results = useAnalysisStore();

const EXPORTS: MenuEntry[] = [
  { heading: 'Report for the trustees' },
  { label: 'Document', detail: 'PDF', run: () => results.exportAs('pdf') },
  { label: 'Web page', detail: 'HTML', run: () => results.exportAs('html') },
  'separator',
  { heading: 'Every member’s figures' },
  { label: 'Workbook', detail: 'XLSX', run: () => results.exportAs('xlsx') },
  { label: 'Table', detail: 'CSV', run: () => results.exportAs('csv') },
];

const percent = computed(() => Math.round(100 * (results.progress?.fraction ?? 0)));
const state = computed(() => {
  if (results.progress) return `${results.progress.activity}… ${percent.value}%`;
  if (results.isExporting) return 'Exporting…';
  return results.analysis
    ? `Measured on ${formatNumber(results.analysis.summary.paths.fresh, 0)} futures`
    : '';
});
const isCurrent = computed(() => results.analysis !== undefined && !results.isOutOfDate);

function startOrStop({ detail: clicks }: MouseEvent): void {
  // The second half of a double click would cancel what the first began.
  if (clicks > 1) return;
  if (results.progress) return results.cancel();
  finishTyping();
  results.analyse();
}
</script>

<template>
  <div class="bar row">
    <h2>Results</h2>
    <div role="status" aria-label="State of the result">
      <span v-if="results.isOutOfDate" class="badge warning">Out of date</span>
      <span v-else-if="isCurrent" class="badge positive">Up to date</span>
    </div>
    <span class="spacer hint truncate">{{ state }}</span>
    <AppButton
      class="main"
      :variant="results.progress || isCurrent ? 'plain' : 'primary'"
      :icon="results.progress ? CircleStop : Play"
      :disabled="!results.canAnalyse"
      @click="startOrStop"
    >
      {{ results.progress ? 'Cancel' : 'Analyse' }}
    </AppButton>
    <AppMenu :entries="EXPORTS" align="end">
      <AppButton :icon="Download" :disabled="!isCurrent || !!results.progress || results.isExporting">
        Export the scheme <ChevronDown aria-hidden="true" />
      </AppButton>
    </AppMenu>
    <progress v-if="results.progress" :value="results.progress.fraction" aria-label="Analysing" />
  </div>
  <p v-if="results.failure" class="callout danger failure" role="alert">{{ results.failure.message }}</p>
</template>

<style scoped>
.bar {
  position: relative;
  flex: none;
  height: var(--bar-height);
  padding: 0 var(--space-4);
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}

h2 {
  font-size: var(--text-large);
}

.spacer {
  font-variant-numeric: tabular-nums;
  text-align: right;
}

.main {
  width: 100px;
}

progress {
  position: absolute;
  inset: auto 0 -1px;
  width: 100%;
  height: 2px;
  appearance: none;
}

progress::-webkit-progress-bar {
  background: none;
}

progress::-webkit-progress-value {
  background: var(--accent);
}

.failure {
  margin: var(--space-3) var(--space-4) 0;
  white-space: pre-line;
}
</style>
