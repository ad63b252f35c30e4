<script setup lang="ts">
import { Table2 } from '@lucide/vue';
import { inject, ref } from 'vue';
import type { Chart, Pointer } from '../../core/presentation/charts/chart.ts';
import { isolateNames } from '../../core/text/direction.ts';
import AppButton from '../controls/AppButton.vue';
import { CHART_ACTIONS } from './chart-actions.ts';
import ChartCanvas from './ChartCanvas.vue';
import FigureTable from './FigureTable.vue';

/** `height` is the plot's least height, in pixels. The slot takes controls, beside the title. */
const { height = 280 } = defineProps<{ chart: Chart; height?: number }>();
defineEmits<{ pick: [pointer: Pointer] }>();
const showsTable = ref(false);
const actions = inject(CHART_ACTIONS);
</script>

<template>
  <section class="chart-panel card" :aria-label="chart.title">
    <header class="row">
      <h3 class="truncate spacer" :title="chart.title">{{ isolateNames(chart.title) }}</h3>
      <slot />
      <span class="buttons">
        <AppButton
          variant="quiet"
          :icon="Table2"
          label="Show as a table"
          :aria-pressed="showsTable"
          @click="showsTable = !showsTable"
        />
        <component :is="actions" :chart="chart" />
      </span>
    </header>
    <div class="body" :style="{ minHeight: `${height}px` }">
      <FigureTable v-if="showsTable" class="view" :table="chart.table" />
      <ChartCanvas v-else class="view" :chart="chart" @pick="$emit('pick', $event)" />
    </div>
    <p v-if="!showsTable" class="hint">{{ isolateNames(chart.caption) }}</p>
  </section>
</template>

<style scoped>
.chart-panel {
  display: flex;
  flex-direction: column;
  gap: var(--space-2);
  min-width: 0;
  padding: var(--space-2) var(--space-4) var(--space-3);
}

h3 {
  min-width: 9em;
}

.buttons {
  display: flex;
  margin-right: calc(-1 * var(--space-2));
}

.buttons > [aria-pressed='true'] {
  background: var(--accent-soft);
  color: var(--accent);
}

.body {
  position: relative;
  flex: 1;
}

.body > .view {
  position: absolute;
  inset: 0;
}
</style>
