<script setup lang="ts">
import FormField from '../controls/FormField.vue';
import NumberField from '../controls/NumberField.vue';
import { withStartAge } from '../plan/ages.ts';
import { useForm } from './form.ts';

const { input, replace, problemAt } = useForm();
</script>

<template>
  <FormField label="Age now" :problem="problemAt(['startAge'])">
    <NumberField
      :model-value="input.startAge"
      :optional="!input.income"
      kind="age"
      lazy
      placeholder="None"
      :step="1"
      data-path="startAge"
      @update:model-value="replace(withStartAge(input, $event), 'startAge')"
      @clear="replace(withStartAge(input, undefined))"
    />
  </FormField>
</template>
