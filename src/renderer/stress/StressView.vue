<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue';
import { computed, onMounted, onUnmounted, ref, useTemplateRef } from 'vue';
import { overallVerdict, stressAnswer, type Robustness } from '../../core/studies/stress/answer.ts';
import { advantageChart, replayChart } from '../../core/presentation/stress/charts.ts';
import {
  measuresOf,
  outcomeTable,
  replaySummaryTable,
  type Measure,
} from '../../core/presentation/stress/tables.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import TablePanel from '../charts/TablePanel.vue';
import AppButton from '../controls/AppButton.vue';
import SelectField from '../controls/SelectField.vue';
import { useStressStore } from './stress-store.ts';
import StressChoices from './StressChoices.vue';

const TONES: Record<Robustness, string> = { ahead: 'positive', level: 'warning', behind: 'danger' };

const store = useStressStore();
onMounted(() => (store.isWatched = true));
onUnmounted(() => (store.isWatched = false));

const stress = computed(() => store.current ?? (store.failure ? undefined : store.previous));
const answer = computed(() => (stress.value ? stressAnswer(stress.value) : []));
const advantage = computed(() => stress.value && advantageChart(stress.value));
const replay = computed(() => {
  const windows = stress.value?.replay;
  if (!stress.value || !windows) return undefined;
  return { chart: replayChart(stress.value, windows), table: replaySummaryTable(stress.value, windows) };
});

const wanted = ref<Measure>('risk');
const measures = computed(() => (stress.value ? measuresOf(stress.value) : []));
const measure = computed(
  () => measures.value.find(({ value }) => value === wanted.value) ?? measures.value[0],
);
const outcomes = computed(() => stress.value && outcomeTable(stress.value, measure.value));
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
      aria-label="Does the advantage survive?"
      :aria-busy="!!store.progress"
    >
      <header class="row">
        <h3 class="spacer">Does the advantage survive?</h3>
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
        <p :class="['callout', TONES[overallVerdict(stress)], faded]" role="status">{{ answer[0] }}</p>
        <p v-if="answer.length > 1" :class="faded">{{ answer.slice(1).join(' ') }}</p>
        <p v-for="note in stress.notes" :key="note" class="hint">{{ note }}</p>
      </template>
      <p v-else class="muted">
        The chosen policy and its rivals are valued again, unchanged, where the assumptions are wrong.
      </p>
    </section>
    <template v-if="stress && advantage && outcomes">
      <ChartPanel :class="faded" :chart="advantage" :height="80 + 30 * stress.cases.length" />
      <TablePanel :class="faded" :table="{ ...outcomes, title: 'Outcomes under stress' }">
        <SelectField
          :model-value="measure.value"
          :options="measures"
          aria-label="Figure"
          @update:model-value="wanted = $event"
        />
      </TablePanel>
    </template>
    <template v-if="replay">
      <ChartPanel :class="faded" :chart="replay.chart" :height="220" />
      <TablePanel :class="faded" :table="replay.table" />
    </template>
    <StressChoices ref="choices" class="wide" :cases="store.current?.cases ?? store.previous?.cases ?? []" />
  </div>
</template>

<style scoped>
.answer {
  gap: var(--space-2);
  padding: var(--space-2) var(--space-4) var(--space-3);
}

.callout[role='status'] {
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
