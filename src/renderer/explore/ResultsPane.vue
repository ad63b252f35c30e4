<script setup lang="ts">
import { computed } from 'vue';
import { answerOf } from '../../core/presentation/advice/answer.ts';
import { strategyOf } from '../../core/presentation/choice/choice.ts';
import AffordView from '../afford/AffordView.vue';
import AppButton from '../controls/AppButton.vue';
import LeversView from '../levers/LeversView.vue';
import { useRunStore } from '../stores/run.ts';
import { useSessionStore } from '../stores/session.ts';
import StressView from '../stress/StressView.vue';
import CompareView from './CompareView.vue';
import ConvergenceView from './ConvergenceView.vue';
import { TABS, useExploreStore } from './explore-store.ts';
import FrontierPanel from './FrontierPanel.vue';
import FrontierView from './FrontierView.vue';
import HoldingsView from './HoldingsView.vue';
import { useMatching } from './matching.ts';
import OutcomesView from './OutcomesView.vue';
import PointPicker from './PointPicker.vue';
import PolicyView from './PolicyView.vue';
import ResultsFrame from '../results/ResultsFrame.vue';
import SummaryView from './SummaryView.vue';

const runs = useRunStore();
const session = useSessionStore();
const explore = useExploreStore();
const { failure, retry } = useMatching();
const shown = computed(() => runs.result && { result: runs.result, selection: runs.choice });
const answer = computed(() => runs.result && answerOf(runs.result, runs.choice));
</script>

<template>
  <ResultsFrame v-if="shown && answer" v-model:tab="explore.tab" :headline="answer.headline" :tabs="TABS">
    <template #header>
      <PointPicker v-bind="shown" />
      <p v-if="failure && !session.outage" class="callout warning row" role="alert">
        <span class="spacer">
          The glide path and the fixed mix could not be matched to this policy. {{ failure.message }}
        </span>
        <AppButton @click="retry">Try again</AppButton>
      </p>
    </template>
    <template #summary><SummaryView v-bind="shown" :answer="answer" /></template>
    <template #policy>
      <PolicyView v-if="strategyOf(shown.selection) === 'dynamic'" v-bind="shown" />
      <HoldingsView v-else v-bind="shown" />
    </template>
    <template #outcomes><OutcomesView v-bind="shown" /></template>
    <template #afford><AffordView /></template>
    <template #levers><LeversView /></template>
    <template #frontier><FrontierView v-bind="shown" /></template>
    <template #stress><StressView /></template>
    <template #compare><CompareView /></template>
    <template #convergence><ConvergenceView :result="shown.result" /></template>
  </ResultsFrame>
  <div v-else class="waiting">
    <FrontierPanel />
  </div>
</template>

<style scoped>
.waiting {
  display: grid;
  height: 100%;
  padding: var(--space-4);
}
</style>
