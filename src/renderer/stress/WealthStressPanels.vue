<script setup lang="ts">
import { computed, ref } from 'vue';
import { advantageChart, outcomeChart, replayChart } from '../../core/presentation/stress/charts.ts';
import { leadAnswer } from '../../core/presentation/stress/lead.ts';
import { figuresOf, outcomeTable, replaySummaryTable } from '../../core/presentation/stress/tables.ts';
import { strategyOf } from '../../core/studies/choice/choice.ts';
import type { ChosenWealth } from '../../core/studies/choice/chosen.ts';
import type { StressResult } from '../../core/studies/stress/result.ts';
import { isolateNames } from '../../core/text/direction.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import TablePanel from '../charts/TablePanel.vue';
import SelectField from '../controls/SelectField.vue';

const { stress, chosen } = defineProps<{ stress: StressResult; chosen: ChosenWealth; faded: boolean }>();

const outcome = computed(() => outcomeChart(stress, strategyOf(chosen.selection)));
const lead = computed(() => leadAnswer(stress));
const advantage = computed(() => advantageChart(stress));
const replay = computed(
  () =>
    stress.replay && {
      chart: replayChart(stress, stress.replay),
      table: replaySummaryTable(stress, stress.replay),
    },
);

const wanted = ref<string>();
const figures = computed(() => figuresOf(stress));
const figure = computed(() => figures.value.find(({ label }) => label === wanted.value) ?? figures.value[0]);
const outcomes = computed(() => ({ ...outcomeTable(stress, figure.value), title: 'Outcomes under stress' }));
</script>

<template>
  <ChartPanel :class="{ faded }" :chart="outcome" :height="56 + 26 * stress.cases.length" />
  <TablePanel :class="{ faded }" :table="outcomes">
    <SelectField
      :model-value="figure.label"
      :options="figures.map(({ label }) => ({ value: label, label }))"
      aria-label="Figure"
      @update:model-value="wanted = $event"
    />
  </TablePanel>
  <template v-if="replay">
    <ChartPanel :class="{ faded }" :chart="replay.chart" :height="220" />
    <TablePanel :class="{ faded }" :table="replay.table" />
  </template>
  <section :class="['lead card inset stack', { faded }]" aria-label="Does the advantage survive?">
    <h3>Does the advantage survive?</h3>
    <p>
      <strong>{{ lead[0] }}</strong>
    </p>
    <p v-for="sentence in lead.slice(1)" :key="sentence">{{ isolateNames(sentence) }}</p>
  </section>
  <ChartPanel :class="{ faded }" :chart="advantage" :height="80 + 30 * stress.cases.length" />
</template>

<style scoped>
.lead {
  align-content: start;
  gap: var(--space-2);
}
</style>
