<script setup lang="ts">
import { computed } from 'vue';
import type { IncomeResult } from '../../../core/income/result/schema.ts';
import { ALIVE, type Alive } from '../../../core/model/income/household.ts';
import { stepAt } from '../../../core/model/scenario/timeline.ts';
import {
  actionInWords,
  actionTables,
  drawInWords,
  householdActionAt,
  whenInWords,
} from '../../../core/presentation/income/action.ts';
import { ageProblemOf } from '../../../core/presentation/income/ages.ts';
import { ALIVE_LABELS } from '../../../core/presentation/income/survivor.ts';
import FormField from '../../controls/FormField.vue';
import NumberField from '../../controls/NumberField.vue';
import SelectField from '../../controls/SelectField.vue';
import PlanAgain from '../../editor/PlanAgain.vue';
import { useIncomeStore } from '../income-store.ts';
import ActionTables from './ActionTables.vue';

const ALIVE_OPTIONS = ALIVE.map((value) => ({ value, label: ALIVE_LABELS[value] }));

/** The slot takes the maps. */
const { result, point } = defineProps<{ result: IncomeResult; point: number }>();
const age = defineModel<number>('age', { required: true });
const balances = defineModel<number[]>('balances', { required: true });
const alive = defineModel<Alive>('alive', { required: true });
const income = useIncomeStore();

const isCouple = computed(() => result.scenario.income.partner !== undefined);
const ageProblem = computed(() => ageProblemOf(result.scenario, age.value));
const advice = computed(() => {
  if (ageProblem.value) return undefined;
  const step = stepAt(result.scenario, age.value - result.scenario.startAge);
  const situation = { step, balances: balances.value, alive: isCouple.value ? alive.value : undefined };
  const action = householdActionAt(result, point, situation);
  return {
    sentence: actionInWords(result, action, whenInWords(result.scenario, step)),
    draws: action.isDrawing ? drawInWords(result, action) : '',
    tables: actionTables(result, action),
  };
});
</script>

<template>
  <section class="card inset stack wide" aria-label="What to spend and hold">
    <div class="question">
      <FormField class="age" :label="isCouple ? 'Saver’s age' : 'Age'">
        <NumberField v-model="age" :step="1" />
      </FormField>
      <FormField v-if="isCouple" label="Who is alive">
        <SelectField v-model="alive" :options="ALIVE_OPTIONS" />
      </FormField>
      <FormField
        v-for="({ name }, account) in result.timeline.household?.accounts"
        :key="account"
        class="balance"
        :label="name"
      >
        <NumberField
          :model-value="balances[account]"
          kind="money"
          :unit="result.scenario.currency"
          :refuse="(typed) => (typed < 0 ? 'Cannot be below zero.' : undefined)"
          @update:model-value="balances = balances.with(account, $event)"
        />
      </FormField>
      <span class="spacer" />
      <PlanAgain
        v-if="!isCouple || alive === 'both'"
        :age="age"
        :is-primary="false"
        :create="(_, oneOffsPaid) => income.planAgain(age, balances, oneOffsPaid)"
      />
    </div>
    <div class="answer" role="status">
      <p v-if="advice">
        <b>{{ advice.sentence }}</b> {{ advice.draws }}
      </p>
      <p v-else class="problem">{{ ageProblem }}</p>
    </div>
  </section>
  <slot />
  <section v-if="advice" class="card inset stack wide" aria-label="In figures">
    <h3>In figures, in today’s money</h3>
    <ActionTables v-bind="advice.tables" />
  </section>
</template>

<style scoped>
.card.stack {
  gap: var(--space-2);
  overflow-wrap: anywhere;
}

.question {
  display: flex;
  flex-wrap: wrap;
  align-items: end;
  gap: var(--space-2);
}

/* Room for three lines, so that the maps stay put under the pointer. */
.answer {
  min-height: 3lh;
}

b {
  font-weight: 600;
}

.age {
  width: 76px;
}

.balance {
  width: 124px;
}
</style>
