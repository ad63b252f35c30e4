<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed, nextTick } from 'vue';
import type { FieldPath } from '../../../core/input-error.ts';
import { INCOME_LIMITS } from '../../../core/model/income/schema.ts';
import { formatGivenAmount } from '../../../core/text/amounts.ts';
import { formatPercent } from '../../../core/text/format.ts';
import AppButton from '../../controls/AppButton.vue';
import EntryTable from '../../editor/EntryTable.vue';
import { focusField, useForm } from '../../editor/form.ts';
import FormSection from '../../editor/FormSection.vue';
import PlanField from '../../editor/PlanField.vue';
import PlanNumber from '../../editor/PlanNumber.vue';
import ProblemList from '../../editor/ProblemList.vue';
import { incomeOf, withoutTaxBand, withTaxBand } from './edits.ts';

const at = (...path: FieldPath): FieldPath => ['income', 'tax', ...path];

const { input, replace, problemsWithin } = useForm();

const bands = computed(() => incomeOf(input.value).tax?.bands ?? []);
const summary = computed(
  () =>
    bands.value
      .map(
        ({ above, rate }) => `${formatPercent(rate)} above ${formatGivenAmount(above, input.value.currency)}`,
      )
      .join(', ') || 'None',
);

async function add(): Promise<void> {
  replace(withTaxBand(input.value));
  await nextTick();
  focusField(at('bands', bands.value.length - 1, 'above'));
}
</script>

<template>
  <FormSection
    title="Income tax"
    :summary="summary"
    :problem-count="problemsWithin(at()).length"
    starts-folded
  >
    <div v-if="bands.length > 0" class="fields">
      <EntryTable class="double bands" label="Tax bands">
        <thead>
          <tr>
            <th scope="col" class="above">Income above</th>
            <th scope="col" class="rate">Taxed at</th>
            <td class="actions" />
          </tr>
        </thead>
        <tbody>
          <tr v-for="(_, index) in bands" :key="index">
            <td>
              <PlanNumber
                :path="at('bands', index, 'above')"
                kind="money"
                lazy
                :aria-label="`Band ${index + 1}, income above`"
              />
            </td>
            <td>
              <PlanNumber
                :path="at('bands', index, 'rate')"
                kind="percent"
                lazy
                :aria-label="`Band ${index + 1}, rate`"
              />
            </td>
            <td>
              <AppButton
                variant="quiet"
                :icon="X"
                :label="`Remove band ${index + 1}`"
                @click="replace(withoutTaxBand(input, index))"
              />
            </td>
          </tr>
        </tbody>
      </EntryTable>
      <PlanField
        label="Draws free of tax"
        :path="at('freeShare')"
        kind="percent"
        :fallback="0"
        :step="0.05"
      />
    </div>
    <ProblemList :problems="problemsWithin(at('bands'))" />
    <p class="hint">On guaranteed income and draws together, a year. The bands keep up with inflation.</p>
    <div>
      <AppButton :icon="Plus" :disabled="bands.length >= INCOME_LIMITS.taxBands" @click="add"
        >Add tax band</AppButton
      >
    </div>
  </FormSection>
</template>

<style scoped>
.bands {
  align-self: start;
}

.bands .above {
  text-align: right;
}

.rate {
  width: 82px;
}

.actions {
  width: 29px;
}
</style>
