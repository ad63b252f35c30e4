<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed, nextTick } from 'vue';
import type { FieldPath } from '../../../core/input-error.ts';
import { INCOME_LIMITS } from '../../../core/model/income/schema.ts';
import { capitalised } from '../../../core/text/format.ts';
import AppButton from '../../controls/AppButton.vue';
import EntryTable from '../../editor/EntryTable.vue';
import { focusField, useForm } from '../../editor/form.ts';
import PlanNumber from '../../editor/PlanNumber.vue';
import ProblemList from '../../editor/ProblemList.vue';
import { incomeOf } from './edits.ts';
import { withoutTaxBand, withTaxBand, type BandList } from './tax.ts';

const { list } = defineProps<{ list: BandList; heading: string }>();
const { input, replace, problemsWithin } = useForm();

const at = (...path: FieldPath): FieldPath => ['income', 'tax', list, ...path];
const bands = computed(() => incomeOf(input.value).tax?.[list] ?? []);
const noun = computed(() => (list === 'bands' ? 'band' : 'joint band'));

async function add(): Promise<void> {
  replace(withTaxBand(input.value, list));
  await nextTick();
  focusField(at(bands.value.length - 1, 'above'));
}
</script>

<template>
  <EntryTable v-if="bands.length > 0" :label="list === 'bands' ? 'Tax bands' : 'Joint tax bands'">
    <thead>
      <tr>
        <th scope="col" class="above">{{ heading }}</th>
        <th scope="col" class="rate">Taxed at</th>
        <td class="actions" />
      </tr>
    </thead>
    <tbody>
      <tr v-for="(_, index) in bands" :key="index">
        <td>
          <PlanNumber
            :path="at(index, 'above')"
            kind="money"
            lazy
            :aria-label="`${capitalised(noun)} ${index + 1}, income above`"
          />
        </td>
        <td>
          <PlanNumber
            :path="at(index, 'rate')"
            kind="percent"
            lazy
            :aria-label="`${capitalised(noun)} ${index + 1}, rate`"
          />
        </td>
        <td>
          <AppButton
            variant="quiet"
            :icon="X"
            :label="`Remove ${noun} ${index + 1}`"
            @click="replace(withoutTaxBand(input, index, list))"
          />
        </td>
      </tr>
    </tbody>
  </EntryTable>
  <ProblemList :problems="problemsWithin(at())" />
  <div>
    <AppButton :icon="Plus" :disabled="bands.length >= INCOME_LIMITS.taxBands" @click="add">
      Add {{ list === 'bands' ? 'tax' : 'joint' }} band
    </AppButton>
  </div>
</template>

<style scoped>
.entry-table .above {
  text-align: right;
}

.rate {
  width: 82px;
}

.actions {
  width: 29px;
}
</style>
