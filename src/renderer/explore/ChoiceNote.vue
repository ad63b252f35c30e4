<script setup lang="ts">
import { computed } from 'vue';
import { strategyOf, chosenPolicy } from '../../core/studies/choice/choice.ts';
import type { ChosenWealth } from '../../core/studies/choice/chosen.ts';
import { planForExpectedWealth } from '../../core/studies/replanning/replan.ts';
import { formatAmount, formatGivenAmount } from '../../core/text/amounts.ts';
import { isolateNames } from '../../core/text/direction.ts';
import { EQUAL_MEAN_TOLERANCE } from '../../core/wealth/result/matched.ts';
import { pointsOf } from '../../core/wealth/result/select.ts';
import { withFrontier } from '../plan/risks.ts';
import { aimAtChance } from '../stores/aiming.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { isNeedlesslyRuinous } from './aims.ts';

/** Why this policy is on show, and what could be done next. */
interface Note {
  text: string;
  /** Shown as a tooltip. */
  rule?: string;
  isWarning?: boolean;
  action?: { label: string; run(): unknown };
}

const { result, selection, askedMean } = defineProps<ChosenWealth & { askedMean?: number }>();
const runs = useRunStore();
const scenarios = useScenariosStore();
const project = useProjectStore();

const points = computed(() => pointsOf(result, strategyOf(selection), selection.risk));
const hasFrontier = computed(
  () => 'frontierPoints' in (result.scenario.risks[selection.risk].goal ?? result.scenario.goal),
);
const money = (amount: number): string => formatAmount(amount, result.scenario.currency);
const startAgain = (): void => runs.aimFor({ risk: selection.risk, strategy: selection.strategy });

async function solveExactly(mean: number): Promise<void> {
  if (runs.ownScenario) await scenarios.create(planForExpectedWealth(runs.ownScenario, selection.risk, mean));
}

function avoidRuin(): void {
  if (scenarios.input) aimAtChance(scenarios.input, { target: 0, strategy: selection.strategy });
}

function showFrontier(): void {
  if (scenarios.input) scenarios.replace(withFrontier(scenarios.input, selection.risk));
}

function missedMean(asked: number): Note | undefined {
  const { mean } = chosenPolicy(result, selection).outcome;
  if (Math.abs(asked - mean) <= EQUAL_MEAN_TOLERANCE * Math.abs(mean)) return undefined;
  const [least, most] = [0, points.value.length - 1].map((index) => points.value[index].outcome.mean);
  if (hasFrontier.value && (asked < least || asked > most)) {
    return {
      text: `The frontier runs from ${money(least)} to ${money(most)}. This is its nearest end.`,
      isWarning: true,
    };
  }
  const label = `Solve a copy for ${formatGivenAmount(asked, result.scenario.currency)}`;
  return {
    text: `This is the nearest solved policy, which expects ${money(mean)}.`,
    action: { label, run: () => solveExactly(asked) },
  };
}

const note = computed<Note>(() => {
  const { reason = '', rule, isMet = true } = runs.picked ?? {};
  const missed = askedMean === undefined ? undefined : missedMean(askedMean);
  if (missed) return missed;
  if (strategyOf(selection) === 'own')
    return { text: 'Your own strategy, valued on the same futures as the others.' };
  if (isNeedlesslyRuinous(result, selection)) {
    const text = 'A policy further right expects more and also runs out less often.';
    return { text, isWarning: true, action: { label: 'Make the money last instead', run: avoidRuin } };
  }
  if (!hasFrontier.value) {
    return { text: reason, isWarning: !isMet, action: { label: 'Find every trade-off', run: showFrontier } };
  }
  if (reason) return { text: reason, rule, isWarning: !isMet };
  return { text: 'Chosen by hand.', action: { label: 'Back to the suggested policy', run: startAgain } };
});
</script>

<template>
  <p :class="['choice-note hint', { caution: note.isWarning }]" role="status" aria-label="Why this policy">
    <span :class="{ explained: note.rule }" :title="note.rule">{{ isolateNames(note.text) }}</span>
    {{ ' '
    }}<button
      v-if="note.action"
      type="button"
      class="link"
      :disabled="project.readOnly && note.action.run !== startAgain"
      @click="note.action.run"
    >
      {{ note.action.label }}
    </button>
  </p>
</template>

<style scoped>
.choice-note {
  min-height: 1lh;
  margin-top: -2px;
}

.explained {
  text-decoration: underline dotted;
  text-underline-offset: 3px;
  cursor: help;
}

.choice-note.caution {
  color: var(--warning);
}
</style>
