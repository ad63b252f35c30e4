<script setup lang="ts">
import { computed } from 'vue';
import type { IncomeResult } from '../../../core/income/result/schema.ts';
import { mapPoint } from '../../../core/income/result/select.ts';
import { annuityPrice } from '../../../core/model/scenario/income-schedule.ts';
import { ageAt, stepAt } from '../../../core/model/scenario/timeline.ts';
import { REACH_NOTES, wealthBandAt } from '../../../core/presentation/charts/advice.ts';
import { adviceFor, balanceBands, mapActions } from '../../../core/presentation/income/action.ts';
import { ageProblemOf } from '../../../core/presentation/income/ages.ts';
import { GOOD, POOR, moneyInWords } from '../../../core/presentation/income/amounts.ts';
import { formatGivenAmount } from '../../../core/text/amounts.ts';
import { formatDecimal } from '../../../core/text/format.ts';
import FormField from '../../controls/FormField.vue';
import NumberField from '../../controls/NumberField.vue';
import PlanAgain from '../../editor/PlanAgain.vue';
import { useIncomeStore } from '../income-store.ts';
import ActionTables from './ActionTables.vue';

/** Percentiles are rounded to 32 bits, and a balance that is typed in is rounded to its digits. */
const ROUNDING = 1e-3;

/** The slot takes the maps, between the answer in words and the answer in figures. */
const { result, point } = defineProps<{ result: IncomeResult; point: number }>();
const age = defineModel<number>('age', { required: true });
const balance = defineModel<number>('balance', { required: true });
const income = useIncomeStore();

const year = computed(() => age.value - result.scenario.startAge);
const step = computed(() => stepAt(result.scenario, year.value));
const ageProblem = computed(() => ageProblemOf(result.scenario, age.value));
const reach = computed(() => {
  const { scenario } = result;
  const isBelow = (top: number): boolean => balance.value <= top + ROUNDING * Math.abs(top);
  if (!isBelow(mapPoint(result, point).policy.wealth[step.value].at(-1) ?? 0)) return 'uncovered';
  const band = wealthBandAt(balanceBands(result, point), step.value / scenario.stepsPerYear);
  return isBelow(band[GOOD]) && balance.value >= band[POOR] - ROUNDING * Math.abs(band[POOR])
    ? 'usual'
    : 'rare';
});
const advice = computed(() =>
  ageProblem.value || reach.value === 'uncovered'
    ? undefined
    : adviceFor(result, point, age.value, balance.value),
);
const funding = computed(() => {
  const { draw, income: spent } = mapActions(result, point)(step.value, balance.value);
  return draw > 0 && draw !== spent
    ? `That takes a draw of ${moneyInWords(result)(draw)} a year from the pot.`
    : '';
});
const note = computed(() => {
  if (!advice.value || reach.value === 'uncovered') return '';
  const isAfterPurchase = step.value === 0 && annuityPrice(result.scenario) > 0;
  return isAfterPurchase ? 'This is the balance after buying the annuity.' : REACH_NOTES[reach.value];
});
</script>

<template>
  <section class="card inset stack wide" aria-label="What to spend and hold">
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
      <p class="spacer hint">{{ note }}</p>
      <PlanAgain
        :age="age"
        :is-primary="!advice && !ageProblem"
        :create="(_, oneOffsPaid) => income.planAgain(age, balance, oneOffsPaid)"
      />
    </div>
    <div class="answer" role="status">
      <p v-if="ageProblem" class="problem">{{ ageProblem }}</p>
      <p v-else-if="!advice" class="callout warning">{{ REACH_NOTES.uncovered }}</p>
      <p v-else>
        <b>{{ advice.sentence }}</b> {{ funding }}
      </p>
    </div>
  </section>
  <slot />
  <section v-if="advice" class="card inset stack wide" aria-label="In figures">
    <h3>
      At {{ formatDecimal(ageAt(result.scenario, step / result.scenario.stepsPerYear)) }} with
      {{ formatGivenAmount(balance, result.scenario.currency) }}, in figures
    </h3>
    <ActionTables :spending="advice.spending" :holdings="advice.holdings" />
  </section>
</template>

<style scoped>
.card.stack {
  gap: var(--space-2);
  overflow-wrap: anywhere;
}

.question {
  align-items: end;
}

/* Room for two lines, so that the maps stay put under the pointer. */
.answer {
  min-height: 2lh;
}

b {
  font-weight: 600;
}

.age {
  width: 64px;
}

.balance {
  width: 140px;
}
</style>
