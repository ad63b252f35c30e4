<script setup lang="ts">
import { computed, onMounted, onUnmounted, ref } from 'vue';
import { outcomeAnswer } from '../../core/studies/stress/answer.ts';
import { leadAnswer } from '../../core/studies/stress/lead.ts';
import {
  advantageChart,
  outcomeChart,
  replayChart,
  stressedStrategy,
} from '../../core/presentation/stress/charts.ts';
import { figuresOf, outcomeTable, replaySummaryTable } from '../../core/presentation/stress/tables.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import TablePanel from '../charts/TablePanel.vue';
import SelectField from '../controls/SelectField.vue';
import { useRunStore } from '../stores/run.ts';
import { useStressStore } from './stress-store.ts';
import StressFrame from './StressFrame.vue';

const store = useStressStore();
const runs = useRunStore();
onMounted(() => (store.isWatched = true));
onUnmounted(() => (store.isWatched = false));

const stress = computed(() => store.current ?? (store.failure ? undefined : store.previous));
const strategy = computed(() => stressedStrategy(runs.choice));
const answer = computed(() => (stress.value ? outcomeAnswer(stress.value, strategy.value) : []));
const outcome = computed(() => stress.value && outcomeChart(stress.value, strategy.value));
const lead = computed(() => (stress.value ? leadAnswer(stress.value) : []));
const advantage = computed(() => stress.value && advantageChart(stress.value));
const replay = computed(() => {
  const windows = stress.value?.replay;
  if (!stress.value || !windows) return undefined;
  return { chart: replayChart(stress.value, windows), table: replaySummaryTable(stress.value, windows) };
});

const wanted = ref<string>();
const figures = computed(() => (stress.value ? figuresOf(stress.value) : []));
const figure = computed(() => figures.value.find(({ label }) => label === wanted.value) ?? figures.value[0]);
const outcomes = computed(() => stress.value && outcomeTable(stress.value, figure.value));
const faded = computed(() => ({ faded: !store.current }));
</script>

<template>
  <StressFrame
    :stress="stress ?? store.previous"
    :answer="answer"
    :is-stale="!store.current"
    :progress="store.progress"
    :failure="store.failure"
    @retry="store.retry"
  >
    <template v-if="stress && outcome && outcomes">
      <ChartPanel :class="faded" :chart="outcome" :height="56 + 26 * stress.cases.length" />
      <TablePanel :class="faded" :table="{ ...outcomes, title: 'Outcomes under stress' }">
        <SelectField
          :model-value="figure.label"
          :options="figures.map(({ label }) => ({ value: label, label }))"
          aria-label="Figure"
          @update:model-value="wanted = $event"
        />
      </TablePanel>
    </template>
    <template v-if="replay">
      <ChartPanel :class="faded" :chart="replay.chart" :height="220" />
      <TablePanel :class="faded" :table="replay.table" />
    </template>
    <template v-if="stress && advantage">
      <section :class="['answer card stack', faded]" aria-label="Does the advantage survive?">
        <h3>Does the advantage survive?</h3>
        <p>
          <strong>{{ lead[0] }}</strong>
        </p>
        <p v-for="sentence in lead.slice(1)" :key="sentence">{{ sentence }}</p>
      </section>
      <ChartPanel :class="faded" :chart="advantage" :height="80 + 30 * stress.cases.length" />
    </template>
  </StressFrame>
</template>

<style scoped>
.answer {
  align-content: start;
  gap: var(--space-2);
  padding: var(--space-2) var(--space-4) var(--space-3);
}

.faded {
  opacity: 0.45;
}
</style>
