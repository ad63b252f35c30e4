<script setup lang="ts">
import type { Scenario } from '../../core/model/scenario/schema.ts';
import type { HouseholdStresses } from '../../core/studies/stress/income-request.ts';
import FormField from '../controls/FormField.vue';
import NumberField from '../controls/NumberField.vue';

/** Only the stresses that the plan has are offered. */
defineProps<{ plan: Scenario; stresses: HouseholdStresses }>();
const emit = defineEmits<{ change: [change: HouseholdStresses] }>();
</script>

<template>
  <FormField v-if="stresses.earlyDeath !== undefined" label="A death at saver’s age">
    <NumberField
      :model-value="(plan.startAge ?? 0) + stresses.earlyDeath"
      kind="age"
      :step="1"
      @update:model-value="emit('change', { earlyDeath: $event - (plan.startAge ?? 0) })"
    />
  </FormField>
  <template v-if="stresses.care">
    <FormField label="Care, a year">
      <NumberField
        :model-value="stresses.care.perYear"
        kind="money"
        :unit="plan.currency"
        :refuse="(typed) => (typed < 0 ? 'Cannot be below zero.' : undefined)"
        @update:model-value="emit('change', { care: { ...stresses.care, perYear: $event } })"
      />
    </FormField>
    <FormField label="Care from age">
      <NumberField
        :model-value="(plan.startAge ?? 0) + stresses.care.year"
        kind="age"
        :step="1"
        @update:model-value="
          emit('change', { care: { ...stresses.care, year: $event - (plan.startAge ?? 0) } })
        "
      />
    </FormField>
    <FormField label="Years of care">
      <NumberField
        :model-value="stresses.care.years"
        :step="1"
        :refuse="(typed) => (typed >= 1 && typed <= 30 ? undefined : 'Must be from 1 to 30.')"
        @update:model-value="emit('change', { care: { ...stresses.care, years: $event } })"
      />
    </FormField>
  </template>
</template>
