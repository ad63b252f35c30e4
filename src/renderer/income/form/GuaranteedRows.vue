<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import type { FieldPath } from '../../../core/input-error.ts';
import AppButton from '../../controls/AppButton.vue';
import NumberField from '../../controls/NumberField.vue';
import { useForm } from '../../editor/form.ts';
import PlanNumber from '../../editor/PlanNumber.vue';
import PlanText from '../../editor/PlanText.vue';
import { incomeOf } from './edits.ts';
import { incomeName, withIncomeField, type GuaranteedInput } from './guaranteed.ts';
import OwnerField from './OwnerField.vue';

/** One income's row of the table, and for a couple a second row that says whose it is. */
const { income, index } = defineProps<{ income: GuaranteedInput; index: number }>();
defineEmits<{ remove: [] }>();
const { input, set, replace, problemAt } = useForm();

const at = (field: string): FieldPath => ['income', 'guaranteed', index, field];
const name = computed(() => incomeName(income, index));
const isIndexed = computed(() => income.indexed ?? true);
const asksOwner = computed(() => incomeOf(input.value).partner !== undefined || income.owner === 'partner');

function change(field: 'perYear' | 'fromAge' | 'owner', value: unknown): void {
  replace(
    withIncomeField(input.value, index, field, value),
    typeof value === 'number' ? at(field).join('.') : undefined,
  );
}
</script>

<template>
  <tr>
    <td>
      <PlanText
        :path="at('name')"
        :title="name"
        :aria-label="`Name of income ${index + 1}`"
        :placeholder="name"
      />
    </td>
    <td>
      <NumberField
        :model-value="income.perYear"
        kind="money"
        :aria-label="`${name}, a year`"
        :aria-invalid="problemAt(at('perYear')) ? true : undefined"
        :data-path="at('perYear').join('.')"
        @update:model-value="change('perYear', $event)"
      />
    </td>
    <td>
      <NumberField
        :model-value="income.fromAge"
        kind="age"
        optional
        lazy
        :placeholder="income.owner === 'partner' ? 'Start' : String(incomeOf(input).fromAge)"
        :aria-label="`${name}, from age`"
        :aria-invalid="problemAt(at('fromAge')) ? true : undefined"
        :data-path="at('fromAge').join('.')"
        @update:model-value="change('fromAge', $event)"
        @clear="change('fromAge', undefined)"
      />
    </td>
    <td><PlanNumber :path="at('toAge')" fallback="Life" lazy :aria-label="`${name}, until age`" /></td>
    <td class="indexed">
      <input
        type="checkbox"
        :checked="isIndexed"
        :aria-label="`${name}, indexed`"
        @change="set(at('indexed'), !isIndexed)"
      />
    </td>
    <td><AppButton variant="quiet" :icon="X" :label="`Remove ${name}`" @click="$emit('remove')" /></td>
  </tr>
  <tr v-if="asksOwner">
    <td colspan="6" class="whose">
      <div class="row hint">
        <span>Paid to</span>
        <OwnerField
          :owner="income.owner"
          shared="Either, in full"
          :aria-label="`${name}, paid to`"
          :data-path="at('owner').join('.')"
          @choose="change('owner', $event)"
        />
        <span class="spacer" />
        <span
          v-if="
            income.owner &&
            income.kind &&
            income.survivorShare === undefined &&
            input.income?.tax?.system === 'us'
          "
        >
          The survivor keeps the larger benefit
        </span>
        <template v-else-if="income.owner">
          <span>The survivor gets</span>
          <PlanNumber
            :path="at('survivorShare')"
            kind="percent"
            :fallback="0"
            :aria-label="`${name}, survivor’s share`"
          />
        </template>
      </div>
    </td>
  </tr>
</template>

<style scoped>
.indexed {
  text-align: center;
}

.indexed input {
  margin: 0;
  vertical-align: middle;
}

td.whose {
  --control-height: 22px;

  padding: 3px var(--space-2);
  border-top-style: dotted;
}

.whose .number-field {
  width: 60px;
}

.whose :deep(.input) {
  border: 1px solid var(--border);
  border-radius: var(--radius);
  color: var(--text);
}
</style>
