<script setup lang="ts">
import { computed } from 'vue';
import { reactionsOf } from '../../core/presentation/advice/action.ts';
import { medianBalanceAt } from '../../core/presentation/charts/advice.ts';
import { allocationBandsChart } from '../../core/presentation/charts/bands.ts';
import type { Pointer } from '../../core/presentation/charts/chart.ts';
import { leadingHolding } from '../../core/presentation/charts/holdings.ts';
import { medianPathChart } from '../../core/presentation/charts/median-path.ts';
import { policyMapChart } from '../../core/presentation/charts/policy-map.ts';
import { moneyFormatOf } from '../../core/presentation/charts/units.ts';
import type { ChosenWealth } from '../../core/studies/choice/chosen.ts';
import { middlePoint, selectedPoint } from '../../core/wealth/result/select.ts';
import { ageAt, stepAt } from '../../core/model/scenario/timeline.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import TablePanel from '../charts/TablePanel.vue';
import SelectField from '../controls/SelectField.vue';
import AdviceCard from './AdviceCard.vue';
import { useAsked, useHoldingChoice } from './map-look-up.ts';

const { result, selection } = defineProps<ChosenWealth>();
const { holdings, holding } = useHoldingChoice(
  () => result.scenario,
  () => leadingHolding(result, middlePoint(result)),
);

/** Until a balance is given, it is the median at that age. */
const asked = useAsked();
const rounded = (amount: number): number => Number(amount.toFixed(moneyFormatOf(result).decimals));
const today = computed(() => ageAt(result.scenario, 0));
const age = computed(() => asked.value.age ?? today.value);
const balance = computed(
  () =>
    asked.value.balance ??
    rounded(medianBalanceAt(selectedPoint(result, selection), age.value - today.value)),
);

const map = computed(() => policyMapChart(result, selection, holding.value, [age.value, balance.value]));
const medianPath = computed(() => medianPathChart(result, selection));
const reactions = computed(() => reactionsOf(result, selection));
const range = computed(() => allocationBandsChart(result, selection, holding.value));

function lookUp({ x, y }: Pointer): void {
  const { scenario } = result;
  const year = stepAt(scenario, x - today.value) / scenario.stepsPerYear;
  asked.value = { age: Number(ageAt(scenario, year).toFixed(4)), balance: Number(y.toPrecision(3)) };
}
</script>

<template>
  <div class="panels">
    <div class="map-row wide">
      <ChartPanel class="map" :chart="map" :height="300" @pick="lookUp">
        <SelectField
          v-if="holdings.length > 1 && !result.scenario.portfolios"
          v-model="holding"
          aria-label="Holding to show"
          :options="holdings"
        />
      </ChartPanel>
      <AdviceCard
        :result="result"
        :selection="selection"
        :age="age"
        :balance="balance"
        @update:age="asked = { ...asked, age: $event }"
        @update:balance="asked = { ...asked, balance: $event }"
      />
    </div>
    <ChartPanel :chart="medianPath" />
    <ChartPanel :chart="range">
      <SelectField
        v-if="holdings.length > 1 && result.scenario.portfolios"
        v-model="holding"
        aria-label="Holding to show"
        :options="holdings"
      />
    </ChartPanel>
    <TablePanel v-if="reactions" class="wide" :table="reactions.table" />
  </div>
</template>

<style scoped>
.map-row {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-3);
}

@container results (min-width: 820px) {
  .map-row {
    grid-template-columns: minmax(0, 1fr) 270px;
  }
}

.map :deep(.chart-canvas) {
  cursor: crosshair;
}
</style>
