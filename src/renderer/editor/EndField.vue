<script setup lang="ts">
import { hasAges } from '../plan/ages.ts';
import { useForm } from './form.ts';
import PlanField from './PlanField.vue';

const { input } = useForm();
</script>

<template>
  <PlanField
    :label="hasAges(input) ? 'Plan until age' : 'Years'"
    :path="[hasAges(input) ? 'endAge' : 'years']"
    :kind="hasAges(input) ? 'age' : 'decimal'"
    lazy
    :step="1"
  />
</template>
