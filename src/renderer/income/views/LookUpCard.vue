<script setup lang="ts">
import { computed } from 'vue';
import type { IncomeResult } from '../../../core/income/result/schema.ts';
import { mapPoint } from '../../../core/income/result/select.ts';
import { stepAt } from '../../../core/model/scenario/timeline.ts';
import { REACH_NOTES, wealthBandAt } from '../../../core/presentation/charts/advice.ts';
import { adviceFor, balanceBands } from '../../../core/presentation/income/action.ts';
import { GOOD, POOR } from '../../../core/presentation/income/view.ts';
import { formatDecimal } from '../../../core/text/format.ts';
import AppButton from '../../controls/AppButton.vue';
import FormField from '../../controls/FormField.vue';
import NumberField from '../../controls/NumberField.vue';
import { useProjectStore } from '../../stores/project.ts';
import { useIncomeStore } from '../income-store.ts';
import ActionTables from './ActionTables.vue';

/** Percentiles are rounded to 32 bits, and a balance that is typed in is rounded to its digits. */
const ROUNDING = 1e-3;

const { result, point } = defineProps<{ result: IncomeResult; point: number }>();
const age = defineModel<number>('age', { required: true });
const balance = defineModel<number>('balance', { required: true });
const project = useProjectStore();
const income = useIncomeStore();

const year = computed(() => age.value - result.scenario.startAge);
const ageProblem = computed(() => {
  const { startAge, years } = result.scenario;
  if (year.value >= 0 && year.value < years) return undefined;
  return `The plan starts at ${formatDecimal(startAge)} and ends at ${formatDecimal(startAge + years)}: choose an age before its end.`;
});
const reach = computed(() => {
  const { scenario } = result;
  const step = stepAt(scenario, year.value);
  const isBelow = (top: number): boolean => balance.value <= top + ROUNDING * Math.abs(top);
  if (!isBelow(mapPoint(result, point).policy.wealth[step].at(-1) ?? 0)) return 'uncovered';
  const band = wealthBandAt(balanceBands(result, point), step / scenario.stepsPerYear);
  return isBelow(band[GOOD]) && balance.value >= band[POOR] - ROUNDING * Math.abs(band[POOR])
    ? 'usual'
    : 'rare';
});
const advice = computed(() =>
  ageProblem.value || reach.value === 'uncovered'
    ? undefined
    : adviceFor(result, point, age.value, balance.value),
);
</script>

<template>
  <section class="look-up card inset stack" aria-label="What to spend and hold">
    <div class="question row">
      <FormField class="age" label="Age"><NumberField v-model="age" :step="1" /></FormField>
      <FormField class="balance" label="Balance, today’s money">
        <NumberField
          v-model="balance"
          kind="money"
          :unit="result.scenario.currency"
          :refuse="(typed) => (typed < 0 ? 'Cannot be below zero.' : undefined)"
        />
      </FormField>
      <p :class="['spacer hint', { caution: reach === 'rare' }]">{{ advice ? REACH_NOTES[reach] : '' }}</p>
      <AppButton
        :variant="advice ? 'plain' : 'primary'"
        :disabled="project.readOnly || ageProblem !== undefined"
        @click="income.planAgain(age, balance)"
      >
        Plan again from here
      </AppButton>
    </div>
    <p v-if="ageProblem" class="problem" role="alert">{{ ageProblem }}</p>
    <p v-else-if="!advice" class="callout warning" role="status">{{ REACH_NOTES.uncovered }}</p>
    <template v-else>
      <h3 aria-live="polite">{{ advice.sentence }}</h3>
      <ActionTables :spending="advice.spending" :holdings="advice.holdings" />
    </template>
  </section>
</template>

<style scoped>
.look-up {
  gap: var(--space-2);
  overflow-wrap: anywhere;
}

.question {
  align-items: end;
}

.age {
  width: 64px;
}

.balance {
  width: 140px;
}
</style>
