<script setup lang="ts">
import { computed } from 'vue';
import { affordChart } from '../../core/presentation/afford/charts.ts';
import { affordSentences, answerTexts } from '../../core/presentation/afford/sentences.ts';
import { isOutOfReach } from '../../core/studies/afford/afford.ts';
import { strategyName } from '../../core/wealth/result/select.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import TablePanel from '../charts/TablePanel.vue';
import AppButton from '../controls/AppButton.vue';
import AppMenu from '../controls/AppMenu.vue';
import NumberField from '../controls/NumberField.vue';
import SelectField from '../controls/SelectField.vue';
import { useLiveStudy } from '../levers/study.ts';
import StudyAnswer from '../levers/StudyAnswer.vue';
import { useProjectStore } from '../stores/project.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { service } from '../transport/service.ts';
import { useAffordStore } from './afford-store.ts';

const project = useProjectStore();
const scenarios = useScenariosStore();
const afford = useAffordStore();

const { shown, isStale, progress, failure, retry } = useLiveStudy(() => {
  const { input, scenario } = scenarios;
  const { sought, chance } = afford;
  if (!input || !scenario || sought === undefined) return undefined;
  const isAge = sought === 'retirement';
  const request = { input, question: isAge ? { chance } : { chance, flow: sought } };
  const find = isAge ? service.earliestRetirement : service.affordableAmount;
  return {
    key: JSON.stringify(request),
    ask: async (call) => ({ answer: await find(request, call), scenario }),
  };
}, afford.finished);

const current = computed(() => (afford.sought === undefined ? undefined : shown.value));
const sentences = computed(
  () => current.value && affordSentences(current.value.answer, current.value.scenario),
);
const chart = computed(() => {
  if (!current.value || isOutOfReach(current.value.answer)) return undefined;
  return affordChart(current.value.answer, current.value.scenario);
});
const waiting = computed(() => {
  if (!scenarios.scenario) return 'Mend the plan’s inputs to see what it can afford.';
  return afford.sought === undefined
    ? 'Add yearly saving or spending to the plan, with any amount.'
    : 'Working it out…';
});

const adoptions = computed(() => {
  if (!current.value) return [];
  const { answer, scenario } = current.value;
  return answerTexts(answer, scenario).flatMap((text, i) => {
    const label = `${text}: ${strategyName(answer.strategies[i].strategy, scenario)}`;
    return text === undefined ? [] : [{ label, run: () => afford.adopt(answer, i) }];
  });
});
</script>

<template>
  <div class="panels">
    <StudyAnswer
      label="What can I afford?"
      v-bind="{ sentences, waiting, isStale, progress, failure }"
      @retry="retry"
    >
      <div v-if="afford.sought !== undefined" class="row">
        <SelectField v-model="afford.sought" :options="afford.options" aria-label="What to find" />
        <span class="joint muted">for a chance of</span>
        <NumberField v-model="afford.chance" kind="percent" :step="0.01" aria-label="Chance wanted" />
        <span class="spacer" />
        <AppMenu :entries="adoptions">
          <AppButton :disabled="isStale || project.readOnly || adoptions.length === 0"
            >Use in the plan</AppButton
          >
        </AppMenu>
      </div>
    </StudyAnswer>
    <template v-if="chart">
      <ChartPanel :class="{ faded: isStale }" :chart="chart" :height="52 + 24 * chart.table.rows.length" />
      <TablePanel
        :class="{ faded: isStale }"
        :table="{ ...chart.table, title: 'Each strategy in figures' }"
      />
    </template>
  </div>
</template>

<style scoped>
.joint {
  white-space: nowrap;
}

.row > :deep(.number-field) {
  flex: none;
  width: 68px;
}

.faded {
  opacity: 0.45;
}
</style>
