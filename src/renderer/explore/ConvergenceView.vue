<script setup lang="ts">
import { computed, nextTick } from 'vue';
import { convergenceChart } from '../../core/presentation/convergence/charts.ts';
import {
  conclusionOf,
  standingInWords,
  type Conclusion,
} from '../../core/presentation/convergence/conclusion.ts';
import type { SolveSettings } from '../../core/studies/convergence/convergence.ts';
import { standingOf, withSettings } from '../../core/studies/convergence/trials.ts';
import type { Result } from '../../core/wealth/result/schema.ts';
import { selectedPoint } from '../../core/wealth/result/select.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import TablePanel from '../charts/TablePanel.vue';
import AppButton from '../controls/AppButton.vue';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { useConvergenceStore } from './convergence-store.ts';

const { result } = defineProps<{ result: Result }>();
const project = useProjectStore();
const scenarios = useScenariosStore();
const runs = useRunStore();
const convergence = useConvergenceStore();

const TONES: Record<Conclusion['answer'], string> = {
  close: 'positive',
  short: 'warning',
  unclear: 'warning',
  unknown: '',
};

const conclusion = computed(() => {
  const { currency } = result.scenario;
  return convergence.current
    ? conclusionOf(convergence.current, currency)
    : standingInWords(standingOf(selectedPoint(result, runs.selection)), currency);
});
const chart = computed(
  () => convergence.current?.trials.length && convergenceChart(result, convergence.current),
);
const cannotSolve = computed(() => project.readOnly || runs.isOutOfDate || runs.solving !== undefined);

/** Optimise does better than this draft only if the plan itself asks for a higher quality. */
const canRefineDraft = computed(() => runs.isDraft && scenarios.scenario?.solver.quality !== 'draft');

async function adopt(settings: SolveSettings): Promise<void> {
  scenarios.set(['solver'], withSettings(scenarios.input?.solver ?? {}, settings));
  await nextTick();
  await runs.optimise();
}
</script>

<template>
  <div class="panels">
    <section class="question card inset stack wide" aria-label="Convergence check">
      <h3>How close is this glide map to the best one?</h3>
      <p :class="['callout', TONES[conclusion.answer]]" role="status">{{ conclusion.headline }}</p>
      <p>{{ conclusion.details.join(' ') }}</p>
      <div v-if="conclusion.better" class="row">
        <AppButton v-if="canRefineDraft" :disabled="cannotSolve" @click="runs.optimise"
          >Refine this draft</AppButton
        >
        <AppButton v-else :disabled="cannotSolve" @click="adopt(conclusion.better.settings)"
          >Solve with the better settings</AppButton
        >
      </div>
      <template v-if="!convergence.current">
        <div v-if="convergence.progress" class="row">
          <progress :value="convergence.progress.fraction" aria-label="Progress of the check" />
          <span class="hint spacer">{{ convergence.progress.activity }}</span>
          <AppButton @click="convergence.cancel">Stop the check</AppButton>
        </div>
        <div v-else class="row">
          <AppButton variant="primary" :disabled="runs.solving !== undefined" @click="convergence.check">
            Check this policy
          </AppButton>
          <span class="hint">Solves it again, more finely and with the other solver where it can.</span>
        </div>
        <p v-if="convergence.failure" class="callout danger" role="alert">
          The check failed. {{ convergence.failure.message }}
        </p>
      </template>
      <p class="hint">This tests the solver, not the assumptions: for those, see Stress.</p>
    </section>
    <template v-if="chart">
      <ChartPanel class="wide" :chart="chart" :height="70 + 26 * chart.table.rows.length" />
      <TablePanel class="wide" :table="chart.table" />
    </template>
  </div>
</template>

<style scoped>
.question {
  gap: var(--space-2);
}

.callout[role='status'] {
  font-weight: 600;
}

progress {
  width: 200px;
}
</style>
