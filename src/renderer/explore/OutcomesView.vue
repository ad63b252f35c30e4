<script setup lang="ts">
import { computed, ref } from 'vue';
import { fanChart } from '../../core/presentation/charts/bands.ts';
import { contendersAt } from '../../core/wealth/result/contenders.ts';
import { densityChart } from '../../core/presentation/charts/density.ts';
import { percentilesTable } from '../../core/presentation/charts/outcome-tables.ts';
import type { Strategy } from '../../core/wealth/result/schema.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import TablePanel from '../charts/TablePanel.vue';
import SelectField from '../controls/SelectField.vue';
import type { ShownPoint } from './shown-point.ts';

const { result, selection } = defineProps<ShownPoint>();

const chosen = ref<Strategy>('dynamic');
const strategies = computed(() =>
  contendersAt(result, selection).flatMap(({ strategy, name, valued }) =>
    valued ? [{ value: strategy, label: name }] : [],
  ),
);
const strategy = computed(() =>
  strategies.value.some(({ value }) => value === chosen.value) ? chosen.value : 'dynamic',
);
const density = computed(() => densityChart(result, selection));
const fan = computed(() => fanChart(result, selection, strategy.value));
const percentiles = computed(() => percentilesTable(result, selection));
</script>

<template>
  <div class="panels">
    <ChartPanel :chart="density" :height="300" />
    <ChartPanel :chart="fan" :height="300">
      <SelectField
        aria-label="Strategy"
        :model-value="strategy"
        :options="strategies"
        @update:model-value="chosen = $event"
      />
    </ChartPanel>
    <TablePanel class="wide" :table="percentiles" />
  </div>
</template>
