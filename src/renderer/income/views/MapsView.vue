<script setup lang="ts">
import { computed, shallowRef, watch, type Component } from 'vue';
import { middleIncomePoint } from '../../../core/income/result/select.ts';
import type { Alive } from '../../../core/model/income/household.ts';
import { ageAt, stepAt } from '../../../core/model/scenario/timeline.ts';
import type { Pointer } from '../../../core/presentation/charts/chart.ts';
import type { XY } from '../../../core/presentation/charts/marks.ts';
import { likelyBalanceAt } from '../../../core/presentation/income/action.ts';
import { incomeFormatOf } from '../../../core/presentation/income/amounts.ts';
import { typicalBalances, sharedOut } from '../../../core/presentation/income/household-action.ts';
import { drawMapChart, heldAssets, holdMapChart } from '../../../core/presentation/income/maps.ts';
import { totalOf } from '../../../core/statistics/sum.ts';
import ChartPanel from '../../charts/ChartPanel.vue';
import SelectField from '../../controls/SelectField.vue';
import { useAsked, useHoldingChoice } from '../../explore/map-look-up.ts';
import { useScenariosStore } from '../../stores/scenarios.ts';
import type { ShownIncome } from '../income-store.ts';
import HouseholdLookUp from './HouseholdLookUp.vue';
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

/** A household's balances by account. Until they are typed, they are the typical ones, or the asked total shared out. */
const typed = shallowRef<number[]>();
const alive = shallowRef<Alive>('both');
const scenarios = useScenariosStore();
watch(
  () => scenarios.currentId,
  () => (alive.value = 'both'),
);
watch(
  [() => scenarios.currentId, () => result.timeline.household?.accounts.length],
  () => (typed.value = undefined),
);
const balances = computed(() => {
  const step = stepAt(result.scenario, age.value - result.scenario.startAge);
  const total = asked.value.balance;
  const usual =
    total === undefined ? typicalBalances(result, point, step) : sharedOut(result, point, step, total);
  return typed.value ?? usual.map((amount) => Number(amount.toFixed(incomeFormatOf(result).decimals)));
});
/** The look-up for this kind of plan, with its props and listeners. */
const question = computed(() => {
  const common = {
    result,
    point,
    age: age.value,
    'onUpdate:age': (to: number) => (asked.value = { ...asked.value, age: to }),
  };
  if (!result.timeline.household) {
    const onBalance = (to: number): unknown => (asked.value = { ...asked.value, balance: to });
    return {
      view: LookUp as Component,
      props: { ...common, balance: balance.value, 'onUpdate:balance': onBalance },
    };
  }
  const props = {
    ...common,
    balances: balances.value,
    alive: alive.value,
    'onUpdate:balances': (to: number[]) => (typed.value = to),
    'onUpdate:alive': (to: Alive) => (alive.value = to),
  };
  return { view: HouseholdLookUp as Component, props };
});

const marked = computed((): XY => [
  age.value,
  result.timeline.household ? totalOf(balances.value) : balance.value,
]);
const drawMap = computed(() => drawMapChart(result, point, marked.value));
const holdMap = computed(() => holdMapChart(result, point, holding.value, marked.value));

function lookUp({ x, y }: Pointer): void {
  const { scenario } = result;
  const year = stepAt(scenario, x - scenario.startAge) / scenario.stepsPerYear;
  typed.value = undefined;
  asked.value = {
    age: Number(ageAt(scenario, year).toFixed(4)),
    balance: Number(Math.max(0, y).toPrecision(3)),
  };
}
</script>

<template>
  <div class="panels">
    <component :is="question.view" v-bind="question.props">
      <ChartPanel class="map" :chart="drawMap" :height="280" @pick="lookUp" />
      <ChartPanel class="map" :chart="holdMap" :height="280" @pick="lookUp">
        <SelectField
          v-if="holdings.length > 1 && !result.scenario.portfolios"
          v-model="holding"
          aria-label="Holding to show"
          :options="holdings"
        />
      </ChartPanel>
    </component>
  </div>
</template>

<style scoped>
.map :deep(.chart-canvas) {
  cursor: crosshair;
}
</style>
