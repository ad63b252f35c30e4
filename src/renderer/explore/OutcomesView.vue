<script setup lang="ts">
import { computed } from 'vue';
import { fanChart } from '../../core/presentation/charts/bands.ts';
import { densityChart } from '../../core/presentation/charts/density.ts';
import { percentilesTable } from '../../core/presentation/charts/outcome-tables.ts';
import { runningOutChart } from '../../core/presentation/charts/running-out.ts';
import type { ChosenWealth } from '../../core/studies/choice/chosen.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import TablePanel from '../charts/TablePanel.vue';

const { result, selection } = defineProps<ChosenWealth>();

const density = computed(() => densityChart(result, selection));
const fan = computed(() => fanChart(result, selection));
const runningOut = computed(() => runningOutChart(result, selection));
const percentiles = computed(() => percentilesTable(result, selection));
</script>

<template>
  <div class="panels">
    <ChartPanel v-if="runningOut" class="wide" :chart="runningOut" :height="220" />
    <ChartPanel :chart="density" :height="300" />
    <ChartPanel :chart="fan" :height="300" />
    <TablePanel class="wide" :table="percentiles" />
  </div>
</template>
