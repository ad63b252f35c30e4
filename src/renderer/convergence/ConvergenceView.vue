<script setup lang="ts">
import { computed, nextTick } from 'vue';
import {
  conclusionOf,
  standingInWords,
  type Conclusion,
} from '../../core/presentation/convergence/conclusion.ts';
import { convergencePresenter } from '../../core/presentation/convergence/presenter.ts';
import { isByUtility } from '../../core/studies/choice/choice.ts';
import type { ChosenWealth } from '../../core/studies/choice/chosen.ts';
import type { SolveSettings } from '../../core/studies/convergence/convergence.ts';
import { standingOf, withSettings } from '../../core/studies/convergence/trials.ts';
import { selectedPoint } from '../../core/wealth/result/select.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import TablePanel from '../charts/TablePanel.vue';
import AppButton from '../controls/AppButton.vue';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import type { StudyState } from '../studies/study.ts';

const { study } = defineProps<{ study: StudyState<'convergence'> }>();
const project = useProjectStore();
const scenarios = useScenariosStore();
const runs = useRunStore();

const TONES: Record<Conclusion['answer'], string> = {
  close: 'positive',
  short: 'warning',
  unclear: 'warning',
  unknown: '',
};

/** The study applies only to a plan for a pot. */
const chosen = computed(() => runs.chosen as ChosenWealth);
const conclusion = computed(() => {
  const { result, selection } = chosen.value;
  const { currency } = result.scenario;
  return study.current
    ? conclusionOf(study.current, currency)
    : standingInWords(
        { ...standingOf(selectedPoint(result, selection)), isByUtility: isByUtility(result, selection) },
        currency,
      );
});
const shown = computed(
  () => study.current && convergencePresenter.present(study.current, chosen.value).charts.at(0),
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
      <h3>{{ convergencePresenter.question }}</h3>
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
      <template v-if="!study.current">
        <div v-if="study.progress" class="row">
          <progress :value="study.progress.fraction" aria-label="Progress of the check" />
          <span class="hint spacer">{{ study.progress.activity }}</span>
          <AppButton @click="study.cancel">Stop the check</AppButton>
        </div>
        <div v-else class="row">
          <AppButton variant="primary" :disabled="runs.solving !== undefined" @click="study.start">
            Check this policy
          </AppButton>
          <span class="hint">{{ convergencePresenter.waiting }}</span>
        </div>
        <p v-if="study.failure" class="callout danger" role="alert">
          The check failed. {{ study.failure.message }}
        </p>
      </template>
      <p class="hint">This tests the solver, not the assumptions: for those, see Stress.</p>
    </section>
    <template v-if="shown">
      <ChartPanel class="wide" v-bind="shown" />
      <TablePanel class="wide" :table="shown.chart.table" />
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
