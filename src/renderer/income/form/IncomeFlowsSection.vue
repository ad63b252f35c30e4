<script setup lang="ts">
import { computed } from 'vue';
import FlowsSection from '../../editor/FlowsSection.vue';
import { useForm } from '../../editor/form.ts';
import { NEW_FLOWS } from '../../plan/flows.ts';
import { startsToday } from './edits.ts';

const { input } = useForm();

/** The plan chooses the spending, and a pension is guaranteed income, which is taxed. */
const choices = computed(() => {
  const names = ['Lump sum', 'Expense', ...(startsToday(input.value) ? [] : ['Contributions'])];
  return NEW_FLOWS.filter(({ name }) => names.includes(name));
});
</script>

<template>
  <FlowsSection :key="choices.length" :choices="choices">
    <p class="hint">Savings, windfalls and one-off costs. They change the balance, and are not taxed.</p>
  </FlowsSection>
</template>
