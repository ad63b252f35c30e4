<script setup lang="ts">
import { computed } from 'vue';
import { ordersChart, ordersInWords } from '../../../core/presentation/income/orders.ts';
import { taxChart, taxInWords, taxRulesTable } from '../../../core/presentation/income/tax.ts';
import ChartPanel from '../../charts/ChartPanel.vue';
import TablePanel from '../../charts/TablePanel.vue';
import type { ShownIncome } from '../income-store.ts';
import FindingCard from './FindingCard.vue';

const { result, point, strategy } = defineProps<ShownIncome>();

const orders = computed(() => (strategy === 'dynamic' ? ordersChart(result, point) : undefined));
const byAge = computed(() => taxChart(result, point, strategy));
const sentences = computed(() => [
  ...(orders.value ? ordersInWords(result, point) : []),
  ...taxInWords(result, point, strategy),
]);
const rules = computed(() => {
  const table = taxRulesTable(result.scenario);
  const accuracy = result.accuracy ? [['Distance from the best', result.accuracy.text]] : [];
  return { ...table, title: 'What these figures rest on', rows: [...table.rows, ...accuracy] };
});
</script>

<template>
  <div class="panels">
    <FindingCard label="Tax, and the order of drawing" :sentences="sentences" />
    <ChartPanel v-if="byAge" :class="{ wide: !orders }" :chart="byAge" :height="200" />
    <template v-if="orders">
      <ChartPanel :class="{ wide: !byAge }" :chart="orders" :height="200" />
      <TablePanel class="wide" :table="orders.table" />
    </template>
    <TablePanel class="wide rules" :table="rules" />
  </div>
</template>

<style scoped>
.rules :deep(th.words) {
  width: 11em;
}
</style>
