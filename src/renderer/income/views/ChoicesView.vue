<script setup lang="ts">
import { computed } from 'vue';
import { claimCharts, claimsInWords } from '../../../core/presentation/income/claims.ts';
import ChartPanel from '../../charts/ChartPanel.vue';
import TablePanel from '../../charts/TablePanel.vue';
import AppButton from '../../controls/AppButton.vue';
import { useIncomeStore, type ShownIncome } from '../income-store.ts';
import AnnuityView from './AnnuityView.vue';
import FindingCard from './FindingCard.vue';

const OF_THE_MAP = [
  'These choices are worked out for the glide map.',
  'The rule on show follows the plan as it is written.',
];

const { result, point, strategy } = defineProps<ShownIncome>();
const income = useIncomeStore();

const claims = computed(() => claimCharts(result, point));
</script>

<template>
  <FindingCard v-if="strategy !== 'dynamic'" label="Choices" :sentences="OF_THE_MAP">
    <div class="row">
      <AppButton @click="income.chooseStrategy('dynamic')">Show the glide map</AppButton>
    </div>
  </FindingCard>
  <template v-else>
    <FindingCard v-if="claims.length > 0" label="When to claim?" :sentences="claimsInWords(result, point)" />
    <template v-for="chart in claims" :key="chart.id">
      <ChartPanel :chart="chart" :height="60 + 26 * chart.table.rows.length" />
      <TablePanel :table="{ ...chart.table, title: 'Each age in figures' }" />
    </template>
    <AnnuityView :result="result" :point="point" />
  </template>
</template>
