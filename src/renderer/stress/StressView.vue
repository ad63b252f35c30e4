<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue';
import { computed, onMounted, onUnmounted, ref, useTemplateRef } from 'vue';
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
import AppButton from '../controls/AppButton.vue';
import SelectField from '../controls/SelectField.vue';
import { useRunStore } from '../stores/run.ts';
import { useStressStore } from './stress-store.ts';
import StressChoices from './StressChoices.vue';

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

const choices = useTemplateRef('choices');
function showChoices(): void {
  const card: HTMLElement | undefined = choices.value?.$el;
  card?.scrollIntoView();
  card?.querySelector('input')?.focus();
}
</script>

<template>
  <div class="panels">
    <section
      class="answer card stack wide"
      aria-label="What if the assumptions are wrong?"
      :aria-busy="!!store.progress"
    >
      <header class="row">
        <h3 class="spacer">What if the assumptions are wrong?</h3>
        <template v-if="store.progress">
          <span class="hint truncate">{{ store.progress.activity }}</span>
          <progress :value="store.progress.fraction" aria-label="Progress of the stresses" />
        </template>
        <AppButton variant="quiet" :icon="SlidersHorizontal" @click="showChoices">
          Change the stresses
        </AppButton>
      </header>
      <div v-if="store.failure" class="callout danger row" role="alert">
        <span class="spacer">{{ store.failure.message }}</span>
        <AppButton v-if="store.failure.name !== 'InputError'" @click="store.retry">Try again</AppButton>
      </div>
      <template v-else-if="stress">
        <p :class="['headline', faded]" role="status">{{ answer[0] }}</p>
        <p v-if="answer.length > 1" :class="faded">{{ answer.slice(1).join(' ') }}</p>
        <p v-for="note in stress.notes" :key="note" class="hint">{{ note }}</p>
      </template>
      <p v-else class="muted">
        The chosen policy and its rivals are valued again, unchanged, where the assumptions are wrong.
      </p>
    </section>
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
    <StressChoices ref="choices" class="wide" :cases="store.current?.cases ?? store.previous?.cases ?? []" />
  </div>
</template>

<style scoped>
.answer {
  align-content: start;
  gap: var(--space-2);
  padding: var(--space-2) var(--space-4) var(--space-3);
}

.headline {
  font-size: var(--text-large);
  font-weight: 600;
}

.faded {
  opacity: 0.45;
}

progress {
  width: 140px;
}
</style>
