<script setup lang="ts">
import type { Component } from 'vue';
import CheckField from '../controls/CheckField.vue';
import { useLayoutStore } from '../stores/layout.ts';
import { useForm } from './form.ts';
import FormSection from './FormSection.vue';
import PlanText from './PlanText.vue';
import SolverSection from './SolverSection.vue';

defineProps<{ sections: Component[]; hasAdjoint: boolean }>();
const layout = useLayoutStore();
const { input, problemsWithin } = useForm();
</script>

<template>
  <form aria-label="Plan" novalidate @submit.prevent>
    <component :is="section" v-for="(section, index) in sections" :key="index" />
    <FormSection
      title="Notes"
      :summary="input.notes"
      :problem-count="problemsWithin(['notes']).length"
      starts-folded
    >
      <PlanText :path="['notes']" multiline :maxlength="10_000" aria-label="Notes on the plan" />
    </FormSection>
    <SolverSection :has-adjoint="hasAdjoint" />
    <CheckField v-model="layout.isExpert" class="expert muted">Expert settings</CheckField>
  </form>
</template>

<style scoped>
.expert {
  margin: var(--space-2) var(--space-4);
}
</style>
