<script setup lang="ts">
import { computed, nextTick } from 'vue';
import { convergenceChart } from '../../core/presentation/convergence/charts.ts';
import { moneyFormatOf } from '../../core/presentation/charts/units.ts';
import { conclusionOf } from '../../core/presentation/convergence/conclusion.ts';
import type { Fineness } from '../../core/studies/convergence/convergence.ts';
import type { Result } from '../../core/wealth/result/schema.ts';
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

const conclusion = computed(
  () => convergence.current && conclusionOf(convergence.current, moneyFormatOf(result)),
);
const chart = computed(() => convergence.current && convergenceChart(result, convergence.current));
const cannotSolve = computed(() => project.readOnly || runs.isOutOfDate || runs.solving !== undefined);

/** Optimise does better than this draft only if the plan itself asks for a higher quality. */
const canRefineDraft = computed(() => runs.isDraft && scenarios.scenario?.solver.quality !== 'draft');

async function adopt(fineness: Fineness): Promise<void> {
  scenarios.set(['solver'], { ...scenarios.input?.solver, ...fineness });
  await nextTick();
  await runs.optimise();
}
</script>

<template>
  <div class="panels">
    <section class="question card inset stack wide" aria-label="Convergence check">
      <h3>Would more paths or nodes change this answer?</h3>
      <template v-if="conclusion">
        <p :class="['callout', conclusion.answer === 'no' ? 'positive' : 'warning']" role="status">
          {{ conclusion.headline }}
        </p>
        <p>{{ conclusion.details.join(' ') }}</p>
        <div v-if="conclusion.better" class="row">
          <AppButton v-if="canRefineDraft" :disabled="cannotSolve" @click="runs.optimise">
            Refine this draft
          </AppButton>
          <AppButton v-else :disabled="cannotSolve" @click="adopt(conclusion.better.fineness)">
            Solve with the finer settings
          </AppButton>
        </div>
      </template>
      <template v-else>
        <p class="muted">
          The check solves the selected policy again with four times the paths, with twice the nodes, and with
          both. Then it values them all on the same fresh paths.
        </p>
        <div v-if="convergence.progress" class="row">
          <progress :value="convergence.progress.fraction" aria-label="Progress of the check" />
          <span class="hint spacer">{{ convergence.progress.activity }}</span>
          <AppButton @click="convergence.cancel">Stop the check</AppButton>
        </div>
        <div v-else class="row">
          <AppButton variant="primary" :disabled="runs.solving !== undefined" @click="convergence.check">
            Check this policy
          </AppButton>
        </div>
        <p v-if="convergence.failure" class="callout danger" role="alert">
          The check failed. {{ convergence.failure.message }}
        </p>
      </template>
      <p class="hint">This tests the solver, not the assumptions: for those, see Stress.</p>
    </section>
    <template v-if="chart">
      <ChartPanel class="wide" :chart="chart" :height="170" />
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
