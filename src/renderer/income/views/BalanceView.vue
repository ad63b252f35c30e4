<script setup lang="ts">
import { computed } from 'vue';
import {
  incomeBalanceChart,
  leftInWords,
  leftTable,
  survivalChart,
} from '../../../core/presentation/income/by-age.ts';
import { accountBalancesChart } from '../../../core/presentation/income/sources.ts';
import ChartPanel from '../../charts/ChartPanel.vue';
import TablePanel from '../../charts/TablePanel.vue';
import type { ShownIncome } from '../income-store.ts';
import FindingCard from './FindingCard.vue';

const { result, point, strategy } = defineProps<ShownIncome>();

const sentences = computed(() => leftInWords(result, point, strategy).split(/(?<=\.) (?=It )/));
const balance = computed(() => incomeBalanceChart(result, point, strategy));
const survival = computed(() => result.scenario.income.life && survivalChart(result.scenario));
const accounts = computed(() => accountBalancesChart(result, point, strategy));
const left = computed(() => leftTable(result, point));
</script>

<template>
  <div class="panels">
    <FindingCard label="What is left?" :sentences="sentences" />
    <ChartPanel v-if="accounts" :chart="accounts" :height="260" />
    <ChartPanel :class="{ wide: !survival && !accounts }" :chart="balance" :height="260" />
    <TablePanel class="wide" :table="left" />
    <ChartPanel v-if="survival" :chart="survival" :height="220" />
  </div>
</template>
