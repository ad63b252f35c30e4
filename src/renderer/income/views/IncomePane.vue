<script setup lang="ts">
import { computed } from 'vue';
import { incomeAnswer } from '../../../core/presentation/income/answer.ts';
import { isIncome, type ChosenIncome } from '../../../core/studies/choice/chosen.ts';
import { isolateNames } from '../../../core/text/direction.ts';
import AnswerCard from '../../results/AnswerCard.vue';
import ResultsFrame from '../../results/ResultsFrame.vue';
import { useRunStore } from '../../stores/run.ts';
import IncomeStressPanels from '../../stress/IncomeStressPanels.vue';
import { useIncomeStore, type ShownIncome } from '../income-store.ts';
import BalanceView from './BalanceView.vue';
import ChoicesView from './ChoicesView.vue';
import CutsView from './CutsView.vue';
import IncomeCompareView from './IncomeCompareView.vue';
import IncomePicker from './IncomePicker.vue';
import IncomeSummaryView from './IncomeSummaryView.vue';
import IncomeView from './IncomeView.vue';
import MapsView from './MapsView.vue';
import TaxView from './TaxView.vue';
import RulesView from './RulesView.vue';
import RuleView from './RuleView.vue';

const { chosen } = defineProps<{ chosen?: ChosenIncome }>();
const income = useIncomeStore();
const runs = useRunStore();

const isHousehold = computed(() => chosen?.result.timeline.household !== undefined);
const tabs = computed(() => [
  { value: 'summary', label: 'Summary' },
  { value: 'policy', label: 'Policy' },
  { value: 'income', label: 'Income' },
  { value: 'cuts', label: 'Cuts' },
  { value: 'balance', label: 'Balance' },
  isHousehold.value ? { value: 'tax', label: 'Tax' } : { value: 'rules', label: 'Rules' },
  { value: 'annuity', label: isHousehold.value ? 'Choices' : 'Annuity' },
]);

function shownOf({ result, selection: { point, strategy = 'dynamic' } }: ChosenIncome): ShownIncome {
  return { result, point, strategy };
}

const shown = computed(() => chosen && shownOf(chosen));
const latest = computed(() =>
  runs.firstAnswer && isIncome(runs.firstAnswer) ? shownOf(runs.firstAnswer) : shown.value,
);
const answer = computed(
  () => latest.value && incomeAnswer(latest.value.result, latest.value.point, latest.value.strategy),
);
</script>

<template>
  <ResultsFrame
    v-if="chosen && shown && answer"
    v-model:tab="income.tab"
    :headline="answer.headline"
    :tabs="tabs"
  >
    <template #header><IncomePicker v-bind="shown" /></template>
    <template #summary><IncomeSummaryView v-bind="latest ?? shown" :answer="answer" /></template>
    <template #policy>
      <MapsView v-if="shown.strategy === 'dynamic'" v-bind="shown" />
      <RuleView v-else v-bind="shown" />
    </template>
    <template #income><IncomeView v-bind="shown" /></template>
    <template #cuts><CutsView v-bind="shown" /></template>
    <template #balance><BalanceView v-bind="shown" /></template>
    <template #rules
      ><div class="panels"><RulesView v-bind="shown" /></div
    ></template>
    <template #tax><TaxView v-bind="shown" /></template>
    <template #annuity
      ><div class="panels"><ChoicesView v-bind="shown" /><RulesView v-if="isHousehold" v-bind="shown" /></div
    ></template>
    <template #stress="stressed"><IncomeStressPanels v-bind="stressed" /></template>
    <template #compare><IncomeCompareView v-bind="chosen" /></template>
  </ResultsFrame>
  <div v-else-if="answer" class="first stack">
    <h2 aria-live="polite" data-first-answer>{{ isolateNames(answer.headline) }}</h2>
    <AnswerCard :answer="answer" />
    <p class="muted">Working out the steadier and bolder choices…</p>
  </div>
  <p v-else class="waiting muted">Working out what to spend and what to hold…</p>
</template>

<style scoped>
.first {
  padding: var(--space-3) var(--space-4);
}

.first h2 {
  font-size: 16px;
  font-weight: 550;
  line-height: 1.35;
  overflow-wrap: anywhere;
}

.waiting {
  display: grid;
  place-content: center;
  height: 100%;
}
</style>
