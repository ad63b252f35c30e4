<script setup lang="ts">
import { computed } from 'vue';
import {
  incomeByAgeChart,
  incomeByAgeTable,
  incomeSourcesChart,
} from '../../../core/presentation/income/by-age.ts';
import ChartPanel from '../../charts/ChartPanel.vue';
import TablePanel from '../../charts/TablePanel.vue';
import type { ShownIncome } from '../income-store.ts';

const { result, point, strategy } = defineProps<ShownIncome>();

const byAge = computed(() => incomeByAgeChart(result, point, strategy));
const sources = computed(() => incomeSourcesChart(result, point, strategy));
const table = computed(() => incomeByAgeTable(result, point, strategy));
</script>

<template>
  <div class="panels">
    <ChartPanel :chart="byAge" />
    <ChartPanel :chart="sources" />
    <TablePanel class="wide" :table="table" />
  </div>
</template>
