<script setup lang="ts">
import FormField from '../controls/FormField.vue';
import NumberField from '../controls/NumberField.vue';
import { withSalary } from '../plan/flows.ts';
import { useForm } from './form.ts';

const { input, replace, problemAt } = useForm();
</script>

<template>
  <FormField label="Salary" :problem="problemAt(['salary'])">
    <NumberField
      :model-value="input.salary"
      kind="money"
      optional
      lazy
      :refuse="(salary) => (salary > 0 ? undefined : 'Must be above 0, or left blank.')"
      placeholder="None"
      data-path="salary"
      @update:model-value="replace(withSalary(input, $event))"
      @clear="replace(withSalary(input, undefined))"
    />
  </FormField>
</template>
