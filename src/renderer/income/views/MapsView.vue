<script setup lang="ts">
import { computed } from 'vue';
import { middleIncomePoint } from '../../../core/income/result/select.ts';
import { ageAt, stepAt } from '../../../core/model/scenario/timeline.ts';
import type { Pointer } from '../../../core/presentation/charts/chart.ts';
import type { XY } from '../../../core/presentation/charts/marks.ts';
import { likelyBalanceAt } from '../../../core/presentation/income/action.ts';
import { incomeFormatOf } from '../../../core/presentation/income/amounts.ts';
import { drawMapChart, heldAssets, holdMapChart } from '../../../core/presentation/income/maps.ts';
import ChartPanel from '../../charts/ChartPanel.vue';
import SelectField from '../../controls/SelectField.vue';
import { useAsked, useHoldingChoice } from '../../explore/map-look-up.ts';
import type { ShownIncome } from '../income-store.ts';
import LookUp from './LookUp.vue';

const { result, point } = defineProps<ShownIncome>();
const { holdings, holding } = useHoldingChoice(
  () => result.scenario,
  () => heldAssets(result, middleIncomePoint(result))[0],
);

/** Until a balance is given, it is the median at that age. */
const asked = useAsked();
const age = computed(() => asked.value.age ?? result.scenario.startAge);
const balance = computed(
  () =>
    asked.value.balance ??
    Number(likelyBalanceAt(result, point, age.value).toFixed(incomeFormatOf(result).decimals)),
);

const marked = computed((): XY => [age.value, balance.value]);
const drawMap = computed(() => drawMapChart(result, point, marked.value));
const holdMap = computed(() => holdMapChart(result, point, holding.value, marked.value));

function lookUp({ x, y }: Pointer): void {
  const { scenario } = result;
  const year = stepAt(scenario, x - scenario.startAge) / scenario.stepsPerYear;
  asked.value = {
    age: Number(ageAt(scenario, year).toFixed(4)),
    balance: Number(Math.max(0, y).toPrecision(3)),
  };
}
</script>

<template>
  <div class="panels">
    <LookUp
      v-bind="{ result, point, age, balance }"
      @update:age="asked = { ...asked, age: $event }"
      @update:balance="asked = { ...asked, balance: $event }"
    >
      <ChartPanel class="map" :chart="drawMap" :height="280" @pick="lookUp" />
      <ChartPanel class="map" :chart="holdMap" :height="280" @pick="lookUp">
        <SelectField
          v-if="holdings.length > 1 && !result.scenario.portfolios"
          v-model="holding"
          aria-label="Holding to show"
          :options="holdings"
        /> </ChartPanel
    ></LookUp>
  </div>
</template>

<style scoped>
.map :deep(.chart-canvas) {
  cursor: crosshair;
}
</style>
