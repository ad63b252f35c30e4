<script setup lang="ts">
import { computed } from 'vue';
import FormField from '../controls/FormField.vue';
import NumberField from '../controls/NumberField.vue';
import { retirementAgeOf, retirementProblem, withRetirementAge } from '../plan/ages.ts';
import { useForm } from './form.ts';

const { input, replace, problemAt } = useForm();

const path = computed(() => (input.value.income ? ['income', 'fromAge'] : ['retirementAge']));
const age = computed(() => retirementAgeOf(input.value));
const label = computed(() => {
  if (input.value.income) return 'Income from age';
  return age.value < (input.value.startAge ?? 0) ? 'Retired at' : 'Retires at';
});
</script>

<template>
  <FormField :label="label" :problem="problemAt(path)">
    <NumberField
      :model-value="age"
      kind="age"
      lazy
      :refuse="(typed) => retirementProblem(input, typed)"
      :step="1"
      :data-path="path.join('.')"
      @update:model-value="replace(withRetirementAge(input, $event), path.join('.'))"
    />
  </FormField>
</template>
