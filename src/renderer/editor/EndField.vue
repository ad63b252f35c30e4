<script setup lang="ts">
import { computed } from 'vue';
import FormField from '../controls/FormField.vue';
import NumberField from '../controls/NumberField.vue';
import { withEnd } from '../plan/flows.ts';
import { tidy } from '../plan/inputs.ts';
import { useForm } from './form.ts';

const { input, replace, problemAt } = useForm();

const start = computed(() => input.value.startAge ?? 0);
</script>

<template>
  <FormField
    :label="input.startAge === undefined ? 'Years' : 'Plan until age'"
    :problem="problemAt(['years'])"
  >
    <NumberField
      :model-value="tidy(start + input.years)"
      lazy
      :step="1"
      data-path="years"
      @update:model-value="replace(withEnd(input, tidy($event - start)), 'years')"
    />
  </FormField>
</template>
