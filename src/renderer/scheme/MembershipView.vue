<script setup lang="ts">
import { computed, ref } from 'vue';
import {
  BANDINGS,
  bandingsOf,
  chancesChart,
  changeTable,
  gainChart,
  offTrackChart,
  outlookTable,
  type BandingName,
} from '../../core/presentation/scheme/membership.ts';
import type { SchemeSummary } from '../../core/scheme/result.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import TablePanel from '../charts/TablePanel.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';

const { summary } = defineProps<{ summary: SchemeSummary }>();

const banding = ref<BandingName>('byAge');
const options = computed(() =>
  bandingsOf(summary).map((value) => ({ value, label: `By ${BANDINGS[value]}` })),
);
const height = computed(() => Math.max(220, 70 + 22 * summary[banding.value].length));
</script>

<template>
  <div class="panels">
    <div class="wide">
      <SegmentedControl v-model="banding" label="Group the members" :options="options" />
    </div>
    <ChartPanel :chart="offTrackChart(summary, banding)" :height="height" />
    <ChartPanel :chart="gainChart(summary, banding)" :height="height" />
    <TablePanel class="wide" :table="outlookTable(summary, banding)" />
    <TablePanel class="wide" :table="changeTable(summary, banding)" />
    <ChartPanel class="wide" :chart="chancesChart(summary)" :height="220" />
  </div>
</template>
