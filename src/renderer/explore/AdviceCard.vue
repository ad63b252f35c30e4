<script setup lang="ts">
import { computed } from 'vue';
import { adviceAt, adviceTable, REACH_NOTES } from '../../core/presentation/charts/advice.ts';
import { portfolioName } from '../../core/presentation/charts/portfolios.ts';
import { timeAxis } from '../../core/presentation/charts/units.ts';
import { isByUtility } from '../../core/studies/choice/choice.ts';
import type { ChosenWealth } from '../../core/studies/choice/chosen.ts';
import { isolateNames } from '../../core/text/direction.ts';
import { formatDecimal } from '../../core/text/format.ts';
import { planFrom } from '../../core/studies/replanning/replan.ts';
import { selectedPoint } from '../../core/wealth/result/select.ts';
import type { Scenario } from '../../core/model/scenario/schema.ts';
import { ageAt } from '../../core/model/scenario/timeline.ts';
import FigureTable from '../charts/FigureTable.vue';
import FormField from '../controls/FormField.vue';
import NumberField from '../controls/NumberField.vue';
import PlanAgain from '../editor/PlanAgain.vue';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';

const { result, selection } = defineProps<ChosenWealth>();
const age = defineModel<number>('age', { required: true });
const balance = defineModel<number>('balance', { required: true });
const runs = useRunStore();
const scenarios = useScenariosStore();

const year = computed(() => age.value - ageAt(result.scenario, 0));
const ageProblem = computed(() => {
  const { scenario } = result;
  if (year.value >= 0 && year.value < scenario.years) return undefined;
  return `The plan starts at ${formatDecimal(ageAt(scenario, 0))} and ends at ${formatDecimal(ageAt(scenario, scenario.years))}: choose a time before its end.`;
});
const advice = computed(() =>
  adviceAt(result.scenario, selectedPoint(result, selection), year.value, balance.value),
);
const table = computed(() => 'weights' in advice.value && adviceTable(result, advice.value, balance.value));
const portfolio = computed(
  () => 'weights' in advice.value && portfolioName(result.scenario, advice.value.weights),
);

async function planAgain(scenario: Scenario, oneOffsPaid: boolean): Promise<void> {
  const { riskAversion } = selectedPoint(result, selection);
  // A risk aversion belongs to its measure, which may have been edited since the run.
  const isSameRisk = JSON.stringify(scenario.risks) === JSON.stringify(result.scenario.risks);
  const followed = isSameRisk && { risk: selection.risk, riskAversion };
  const plan = planFrom(scenario, age.value - ageAt(scenario, 0), balance.value, {
    ...followed,
    oneOffsPaid,
  });
  const held = 'weights' in advice.value ? advice.value.weights : undefined;
  // Under utility the same risk aversion gives the same map again. Any other risk is judged anew from here.
  const keepsAim = isSameRisk && isByUtility(result, selection);
  await scenarios.create({
    ...plan,
    aim: keepsAim ? { riskAversion: riskAversion ?? undefined } : undefined,
  });
  if (held && !keepsAim) runs.followOn(held);
}
</script>

<template>
  <section class="advice-card card inset" aria-label="What to hold">
    <div class="question stack">
      <h3>What to hold{{ portfolio && !ageProblem ? `: “${isolateNames(portfolio)}”` : '' }}</h3>
      <div class="fields">
        <FormField :label="timeAxis(result.scenario).name">
          <NumberField v-model="age" :step="1" />
        </FormField>
        <FormField label="Balance, today’s money">
          <NumberField v-model="balance" kind="money" :unit="result.scenario.currency" />
        </FormField>
      </div>
      <p v-if="ageProblem" class="problem" role="alert">{{ ageProblem }}</p>
      <template v-else>
        <p :class="['any', 'usual'].includes(advice.reach) ? 'hint' : 'callout warning'" role="status">
          {{ REACH_NOTES[advice.reach] }}
        </p>
        <PlanAgain
          v-if="advice.reach !== 'run-out'"
          :age="age"
          :is-primary="advice.reach === 'uncovered'"
          :create="planAgain"
        />
      </template>
    </div>
    <FigureTable v-if="table && !ageProblem" class="answer" :table="table" />
  </section>
</template>

<style scoped>
.advice-card {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: var(--space-3) var(--space-5);
}

@container results (width < 820px) {
  .advice-card {
    grid-template-columns: 250px minmax(0, 1fr);
  }
}

.question {
  align-content: start;
  gap: var(--space-2);
}

.fields {
  display: grid;
  grid-template-columns: 2fr 3fr;
  gap: var(--space-2);
}

/* Beside the map, a long list would stretch it. */
@container results (min-width: 820px) {
  .answer {
    max-height: 250px;
  }
}

.answer :deep(.words) {
  width: auto;
  min-width: 6em;
}
</style>
