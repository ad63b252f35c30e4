<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed, nextTick, useTemplateRef } from 'vue';
import type { FieldPath } from '../../../core/input-error.ts';
import { INCOME_LIMITS } from '../../../core/model/income/schema.ts';
import AppButton from '../../controls/AppButton.vue';
import AppMenu from '../../controls/AppMenu.vue';
import EntryTable from '../../editor/EntryTable.vue';
import { focusField, useForm } from '../../editor/form.ts';
import FormSection from '../../editor/FormSection.vue';
import PlanNumber from '../../editor/PlanNumber.vue';
import PlanText from '../../editor/PlanText.vue';
import ProblemList from '../../editor/ProblemList.vue';
import { fixedAmountNote } from '../../plan/flow-notes.ts';
import { incomeOf, NEW_GUARANTEED, withGuaranteed } from './edits.ts';

const at = (...path: FieldPath): FieldPath => ['income', 'guaranteed', ...path];

const { input, scenario, set, replace, problemsWithin } = useForm();
const addButton = useTemplateRef('addButton');

const rows = computed(() =>
  (incomeOf(input.value).guaranteed ?? []).map(({ name, indexed = true }, index) => ({
    name: name || `Guaranteed income ${index + 1}`,
    indexed,
  })),
);
const notes = computed(() => {
  const plan = scenario.value;
  if (!plan?.income) return [];
  const { startAge = 0, income } = plan;
  return income.guaranteed.flatMap(
    ({ perYear, fromAge = income.fromAge, toAge = Infinity, indexed }, index) => {
      const note =
        toAge <= startAge
          ? `Ended at ${toAge}, so it is no longer counted.`
          : !indexed && fixedAmountNote(plan, perYear, fromAge - startAge);
      return note ? [`${rows.value[index].name}. ${note}`] : [];
    },
  );
});
const problems = computed(() => problemsWithin(at()));

const additions = NEW_GUARANTEED.map(({ detail, ...added }) => ({
  label: added.name,
  detail,
  async run() {
    replace(withGuaranteed(input.value, added));
    await nextTick();
    focusField(at(rows.value.length - 1, 'perYear'));
  },
}));

function remove(index: number): void {
  set(at(index), undefined);
  addButton.value?.$el.focus();
}
</script>

<template>
  <FormSection
    title="Guaranteed income"
    :summary="rows.map(({ name }) => name).join(', ') || 'None'"
    :problem-count="problems.length"
  >
    <EntryTable v-if="rows.length > 0" label="Guaranteed incomes">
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
        <tr v-for="({ name, indexed }, index) in rows" :key="index">
          <td>
            <PlanText
              :path="at(index, 'name')"
              :aria-label="`Name of income ${index + 1}`"
              :placeholder="name"
            />
          </td>
          <td><PlanNumber :path="at(index, 'perYear')" kind="money" :aria-label="`${name}, a year`" /></td>
          <td>
            <PlanNumber
              :path="at(index, 'fromAge')"
              :fallback="incomeOf(input).fromAge"
              :aria-label="`${name}, from age`"
            />
          </td>
          <td>
            <PlanNumber :path="at(index, 'toAge')" fallback="Life" :aria-label="`${name}, until age`" />
          </td>
          <td class="indexed">
            <input
              type="checkbox"
              :checked="indexed"
              :aria-label="`${name}, indexed`"
              @change="set(at(index, 'indexed'), !indexed)"
            />
          </td>
          <td><AppButton variant="quiet" :icon="X" :label="`Remove ${name}`" @click="remove(index)" /></td>
        </tr>
      </tbody>
    </EntryTable>
    <p v-for="note in notes" :key="note" class="hint" role="status">{{ note }}</p>
    <ProblemList :problems="problems" />
    <div class="row">
      <AppMenu :entries="additions">
        <AppButton ref="addButton" :icon="Plus" :disabled="rows.length >= INCOME_LIMITS.guaranteed"
          >Add income</AppButton
        >
      </AppMenu>
      <span v-if="incomeOf(input).partner" class="hint">Every age is the saver’s, not the partner’s.</span>
    </div>
  </FormSection>
</template>

<style scoped>
.amount {
  width: 70px;
}

.age {
  width: 46px;
}

.entry-table .indexed {
  width: 58px;
  padding: 0;
  text-align: center;
}

.indexed input {
  margin: 0;
  vertical-align: middle;
}

.actions {
  width: 29px;
}
</style>
