<script setup lang="ts">
import { computed, watch } from 'vue';
import type { Pointer } from '../../core/presentation/charts/chart.ts';
import { frontierChart } from '../../core/presentation/charts/frontier.ts';
import { provisionalFrontierChart } from '../../core/presentation/charts/provisional-frontier.ts';
import { ownRiskAxis, riskAxes } from '../../core/presentation/charts/risk-axes.ts';
import type { ChosenWealth } from '../../core/studies/choice/chosen.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import SelectField from '../controls/SelectField.vue';
import { useRunStore } from '../stores/run.ts';
import { useExploreStore } from './explore-store.ts';

/** Without them, it shows the first solve under way. */
const { result, selection } = defineProps<Partial<ChosenWealth>>();
const runs = useRunStore();
const explore = useExploreStore();

const solved = computed(() => {
  if (!result || !selection) return undefined;
  const axes = riskAxes(result.scenario);
  const axis =
    axes.find(({ label }) => label === explore.riskLabel) ?? ownRiskAxis(result.scenario, selection.risk);
  return {
    axis,
    options: axes.map(({ label }) => ({ value: label, label })),
    chart: frontierChart(result, selection, axis),
  };
});

/** A result stays on show until the solve that replaces it has found a point. */
const provisional = computed(() => {
  const { solving } = runs;
  if (!solving) return undefined;
  const risk = selection && selection.risk < solving.scenario.risks.length ? selection.risk : 0;
  if (result && !solving.points.some(({ riskIndex }) => riskIndex === risk)) return undefined;
  return provisionalFrontierChart(solving.scenario, solving.points, risk, result);
});

const chart = computed(() => provisional.value ?? solved.value?.chart);

function pick(pointer: Pointer): void {
  const picked = !provisional.value && solved.value?.chart.pick(pointer);
  if (picked) runs.select(picked);
}

watch(
  () => selection?.risk,
  () => (explore.riskLabel = undefined),
);
</script>

<template>
  <ChartPanel v-if="chart" class="frontier-panel" :chart="chart" :height="320" @pick="pick">
    <SelectField
      v-if="solved && !provisional"
      aria-label="Risk on the horizontal axis"
      :model-value="solved.axis.label"
      :options="solved.options"
      @update:model-value="explore.riskLabel = $event"
    />
  </ChartPanel>
</template>

<style scoped>
.frontier-panel :deep(.chart-canvas:has(.halo)) {
  cursor: pointer;
}
</style>
