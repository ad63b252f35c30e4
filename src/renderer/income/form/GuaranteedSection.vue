<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed, nextTick, useTemplateRef } from 'vue';
import type { FieldPath } from '../../../core/input-error.ts';
import { INCOME_LIMITS } from '../../../core/model/income/schema.ts';
import AppButton from '../../controls/AppButton.vue';
import AppMenu from '../../controls/AppMenu.vue';
import EntryTable from '../../editor/EntryTable.vue';
import { focusField, useForm } from '../../editor/form.ts';
import FormSection from '../../editor/FormSection.vue';
import ProblemList from '../../editor/ProblemList.vue';
import { fixedAmountNote } from '../../plan/flow-notes.ts';
import { ageNowOf } from './accounts.ts';
import ClaimingOptions from './ClaimingOptions.vue';
import { incomeOf } from './edits.ts';
import {
  guaranteedOf,
  hasClaimingRule,
  incomeName,
  NEW_GUARANTEED,
  withClaimingOptions,
  withGuaranteed,
} from './guaranteed.ts';
import GuaranteedRows from './GuaranteedRows.vue';

const at = (...path: FieldPath): FieldPath => ['income', 'guaranteed', ...path];

const { input, scenario, set, replace, problemsWithin } = useForm();
const addButton = useTemplateRef('addButton');

const incomes = computed(() => guaranteedOf(input.value));
const problems = computed(() => problemsWithin(at()));
const notes = computed(() =>
  incomes.value.flatMap((income, index) => {
    const { perYear, fromAge, toAge = Infinity, indexed = true, owner } = income;
    const { startAge = 0 } = input.value;
    const ageNow = ageNowOf(input.value, owner);
    const wait = fromAge === undefined ? incomeOf(input.value).fromAge - startAge : fromAge - ageNow;
    const note =
      toAge <= ageNow
        ? `Ended at ${toAge}, so it is no longer counted.`
        : !indexed &&
          scenario.value &&
          fixedAmountNote({ ...scenario.value, startAge: ageNow }, perYear, wait);
    return note ? [`${incomeName(income, index)}. ${note}`] : [];
  }),
);

const additions = NEW_GUARANTEED.map(({ detail, ...added }) => ({
  label: added.name,
  detail,
  async run() {
    replace(withGuaranteed(input.value, added));
    await nextTick();
    focusField(at(incomes.value.length - 1, 'perYear'));
  },
}));
const comparisons = computed(() =>
  incomes.value.flatMap((income, index) =>
    income.options?.length || !hasClaimingRule(input.value, income)
      ? []
      : {
          label: incomeName(income, index),
          detail: income.kind
            ? 'From 62 to 70, by the US rules'
            : 'Put off by up to five years, by the UK rules',
          run: () => set(at(index), withClaimingOptions(input.value, income)),
        },
  ),
);

function remove(index: number): void {
  set(at(index), undefined);
  addButton.value?.$el.focus();
}
</script>

<template>
  <FormSection
    title="Guaranteed income"
    :summary="incomes.map(incomeName).join(', ') || 'None'"
    :problem-count="problems.length"
  >
    <EntryTable v-if="incomes.length > 0" label="Guaranteed incomes">
      <thead>
        <tr>
          <th scope="col">Before tax</th>
          <th scope="col" class="amount">A year</th>
          <th scope="col" class="age">From</th>
          <th scope="col" class="age">Until</th>
          <th scope="col" class="indexed" title="Keeps up with inflation">Indexed</th>
          <td class="actions" />
        </tr>
      </thead>
      <tbody>
        <GuaranteedRows
          v-for="(income, index) in incomes"
          :key="index"
          :income="income"
          :index="index"
          @remove="remove(index)"
        />
      </tbody>
    </EntryTable>
    <p v-if="incomeOf(input).partner && incomes.length > 0" class="hint">
      Ages are those of whoever is paid. An income paid to either goes by the saver’s age.
    </p>
    <p v-for="note in notes" :key="note" class="hint" role="status">{{ note }}</p>
    <template v-for="(income, index) in incomes" :key="index">
      <ClaimingOptions v-if="income.options?.length" :income="income" :index="index" />
    </template>
    <ProblemList :problems="problems" />
    <div class="row">
      <AppMenu :entries="additions">
        <AppButton ref="addButton" :icon="Plus" :disabled="incomes.length >= INCOME_LIMITS.guaranteed"
          >Add income</AppButton
        >
      </AppMenu>
      <AppMenu v-if="comparisons.length > 0" :entries="comparisons">
        <button type="button" class="link hint-sized">Compare ages to claim</button>
      </AppMenu>
    </div>
  </FormSection>
</template>

<style scoped>
.hint-sized {
  font-size: var(--text-small);
}

.amount {
  width: 84px;
}

.age {
  width: 46px;
}

.entry-table .indexed {
  width: 58px;
  padding: 0;
  text-align: center;
}

.actions {
  width: 29px;
}
</style>
