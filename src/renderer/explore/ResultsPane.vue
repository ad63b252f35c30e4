<script setup lang="ts">
import { computed } from 'vue';
import { answerOf } from '../../core/presentation/advice/answer.ts';
import { strategyOf } from '../../core/studies/choice/choice.ts';
import { isIncome, type ChosenWealth } from '../../core/studies/choice/chosen.ts';
import AppButton from '../controls/AppButton.vue';
import { useRunStore } from '../stores/run.ts';
import { useSessionStore } from '../stores/session.ts';
import WealthStressPanels from '../stress/WealthStressPanels.vue';
import CompareView from './CompareView.vue';
import { useExploreStore } from './explore-store.ts';
import FrontierPanel from './FrontierPanel.vue';
import FrontierView from './FrontierView.vue';
import HoldingsView from './HoldingsView.vue';
import { useMatching } from './matching.ts';
import OutcomesView from './OutcomesView.vue';
import PointPicker from './PointPicker.vue';
import PolicyView from './PolicyView.vue';
import ResultsFrame from '../results/ResultsFrame.vue';
import SummaryView from './SummaryView.vue';

const TABS = [
  { value: 'summary', label: 'Summary' },
  { value: 'policy', label: 'Policy' },
  { value: 'outcomes', label: 'Outcomes' },
  { value: 'frontier', label: 'Frontier' },
];

const { chosen } = defineProps<{ chosen?: ChosenWealth }>();
const runs = useRunStore();
const session = useSessionStore();
const explore = useExploreStore();
const { failure, retry } = useMatching(() => chosen);
const latest = computed(() => (runs.firstAnswer && !isIncome(runs.firstAnswer) ? runs.firstAnswer : chosen));
const answer = computed(() => latest.value && answerOf(latest.value.result, latest.value.selection));
</script>

<template>
  <ResultsFrame v-if="chosen && answer" v-model:tab="explore.tab" :headline="answer.headline" :tabs="TABS">
    <template #header>
      <PointPicker v-bind="chosen" />
      <p v-if="failure && !session.outage" class="callout warning row" role="alert">
        <span class="spacer">
          The glide path and the fixed mix could not be matched to this policy. {{ failure.message }}
        </span>
        <AppButton @click="retry">Try again</AppButton>
      </p>
    </template>
    <template #summary><SummaryView v-bind="chosen" :latest="latest ?? chosen" :answer="answer" /></template>
    <template #policy>
      <PolicyView v-if="strategyOf(chosen.selection) === 'dynamic'" v-bind="chosen" />
      <HoldingsView v-else v-bind="chosen" />
    </template>
    <template #outcomes><OutcomesView v-bind="chosen" /></template>
    <template #frontier><FrontierView v-bind="chosen" /></template>
    <template #stress="stressed"><WealthStressPanels v-bind="stressed" /></template>
    <template #compare><CompareView v-bind="chosen" /></template>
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
