<script setup lang="ts">
import { computed } from 'vue';
import FormField from '../controls/FormField.vue';
import SelectField from '../controls/SelectField.vue';
import { useForm } from './form.ts';

const FREQUENCIES: Record<number, string> = { 1: 'Yearly', 2: 'Half-yearly', 4: 'Quarterly', 12: 'Monthly' };

defineProps<{ label: string }>();
const { input, set } = useForm();

const frequencies = computed(() =>
  [...new Set([1, 2, 3, 4, 6, 12, input.value.stepsPerYear])]
    .sort((a, b) => a - b)
    .map((value) => ({ value, label: FREQUENCIES[value] ?? `${value} times a year` })),
);
</script>

<template>
  <FormField :label="label">
    <SelectField
      :model-value="input.stepsPerYear"
      :options="frequencies"
      @update:model-value="set(['stepsPerYear'], $event)"
    />
  </FormField>
</template>
