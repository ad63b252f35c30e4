<script setup lang="ts">
import { computed } from 'vue';
import { incomeAnswer } from '../../../core/presentation/income/answer.ts';
import LeversView from '../../levers/LeversView.vue';
import ResultsFrame from '../../results/ResultsFrame.vue';
import { INCOME_TABS, useIncomeStore } from '../income-store.ts';
import AnnuityView from './AnnuityView.vue';
import BalanceView from './BalanceView.vue';
import CutsView from './CutsView.vue';
import IncomeCompareView from './IncomeCompareView.vue';
import IncomePicker from './IncomePicker.vue';
import IncomeStressView from './IncomeStressView.vue';
import IncomeSummaryView from './IncomeSummaryView.vue';
import IncomeView from './IncomeView.vue';
import MapsView from './MapsView.vue';
import RulesView from './RulesView.vue';
import RuleView from './RuleView.vue';

const OF_THE_MAP = 'This is for the glide map, and not for the rule that is on show.';

const income = useIncomeStore();

const shown = computed(() => income.shown);
const answer = computed(
  () => shown.value && incomeAnswer(shown.value.result, shown.value.point, shown.value.strategy),
);
</script>

<template>
  <ResultsFrame
    v-if="shown && answer"
    v-model:tab="income.tab"
    :headline="answer.headline"
    :tabs="INCOME_TABS"
  >
    <template #header><IncomePicker v-bind="shown" /></template>
    <template #summary><IncomeSummaryView v-bind="shown" :answer="answer" /></template>
    <template #policy>
      <MapsView v-if="shown.strategy === 'dynamic'" v-bind="shown" />
      <RuleView v-else v-bind="shown" />
    </template>
    <template #income><IncomeView v-bind="shown" /></template>
    <template #cuts><CutsView v-bind="shown" /></template>
    <template #balance><BalanceView v-bind="shown" /></template>
    <template #rules><RulesView v-bind="shown" /></template>
    <template #annuity
      ><AnnuityView v-bind="shown"
        ><p v-if="shown.strategy !== 'dynamic'" class="hint">{{ OF_THE_MAP }}</p></AnnuityView
      ></template
    >
    <template #levers
      ><LeversView
        ><p v-if="shown.strategy !== 'dynamic'" class="hint">{{ OF_THE_MAP }}</p></LeversView
      ></template
    >
    <template #stress><IncomeStressView :strategy="shown.strategy" /></template>
    <template #compare><IncomeCompareView /></template>
  </ResultsFrame>
  <p v-else class="waiting muted">Working out what to spend and what to hold…</p>
</template>

<style scoped>
.waiting {
  display: grid;
  place-content: center;
  height: 100%;
}
</style>
