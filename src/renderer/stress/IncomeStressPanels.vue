<script setup lang="ts">
import { computed } from 'vue';
import { incomeStressChart, incomeReplayChart } from '../../core/presentation/stress/income-charts.ts';
import { incomeReplayTable, stressedRivalsTable } from '../../core/presentation/stress/income-tables.ts';
import type { ChosenIncome } from '../../core/studies/choice/chosen.ts';
import type { IncomeStress } from '../../core/studies/stress/income-result.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import TablePanel from '../charts/TablePanel.vue';

const { stress, chosen } = defineProps<{ stress: IncomeStress; chosen: ChosenIncome; faded: boolean }>();

const outcomes = computed(() => incomeStressChart(stress, chosen.selection.strategy));
const replay = computed(() => incomeReplayChart(stress, chosen.selection.strategy));
const starts = computed(() => incomeReplayTable(stress));
</script>

<template>
  <ChartPanel :class="{ faded }" :chart="outcomes" :height="70 + 36 * stress.cases.length" />
  <TablePanel :class="{ faded }" :table="outcomes.table" />
  <ChartPanel v-if="replay" :class="{ faded }" :chart="replay" :height="220" />
  <TablePanel v-if="starts" :class="{ faded }" :table="starts" />
  <TablePanel
    v-if="stress.strategies.length > 1"
    :class="['wide', { faded }]"
    :table="stressedRivalsTable(stress)"
  />
</template>
