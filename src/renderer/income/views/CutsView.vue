<script setup lang="ts">
import { computed } from 'vue';
import { middleIncomePoint } from '../../../core/income/result/select.ts';
import type { Pointer } from '../../../core/presentation/charts/chart.ts';
import {
  belowChart,
  belowInWords,
  cutsChart,
  cutsInWords,
  cutsTable,
  defaultBelowAmount,
} from '../../../core/presentation/income/risks.ts';
import ChartPanel from '../../charts/ChartPanel.vue';
import TablePanel from '../../charts/TablePanel.vue';
import FormField from '../../controls/FormField.vue';
import NumberField from '../../controls/NumberField.vue';
import { useIncomeStore, type ShownIncome } from '../income-store.ts';

const { result, point, strategy } = defineProps<ShownIncome>();
const income = useIncomeStore();

/** The default comes from one fixed point, so that the slider changes the chance and not the question. */
const amount = computed(() => income.askedAmount ?? defaultBelowAmount(result, middleIncomePoint(result)));
const below = computed(() => belowChart(result, point, amount.value, strategy));
const depths = computed(() => cutsChart(result, point));
const frequencies = computed(() => cutsTable(result, point));

const pick = ({ x }: Pointer): void => income.askAbout(Number(Math.max(0, x).toPrecision(3)));
</script>

<template>
  <div class="panels">
    <section class="question card inset wide" aria-label="How low could income fall?">
      <FormField label="Income below, a year">
        <NumberField
          :model-value="amount"
          kind="money"
          optional
          :unit="result.scenario.currency"
          :refuse="(typed) => (typed > 0 ? undefined : 'Must be above zero.')"
          @update:model-value="income.askAbout"
          @clear="income.askAbout(undefined)"
        />
      </FormField>
      <div role="status">
        <p class="headline">{{ belowInWords(result, point, amount, strategy) }}</p>
        <p class="muted">{{ cutsInWords(result, point, strategy) }}</p>
      </div>
    </section>
    <ChartPanel class="below" :chart="below" :height="240" @pick="pick" />
    <ChartPanel :chart="depths" :height="240" />
    <TablePanel class="wide" :table="frequencies" />
  </div>
</template>

<style scoped>
.question {
  display: grid;
  grid-template-columns: 130px minmax(0, 1fr);
  gap: var(--space-4);
}

.headline {
  margin-bottom: 2px;
  font-size: var(--text-large);
  font-weight: 600;
}

.below :deep(.chart-canvas) {
  cursor: crosshair;
}
</style>
