<script setup lang="ts">
import { computed } from 'vue';
import type { Quality } from '../../core/model/scenario/schema.ts';
import type { Choice } from '../controls/choice.ts';
import FormField from '../controls/FormField.vue';
import SelectField from '../controls/SelectField.vue';
import { useForm } from './form.ts';
import FormSection from './FormSection.vue';
import PlanField from './PlanField.vue';

const QUALITY_CHOICES: Choice<Quality>[] = [
  { value: 'draft', label: 'Draft' },
  { value: 'standard', label: 'Standard' },
  { value: 'thorough', label: 'Thorough' },
];
const COUNTS = {
  maxIterations: 'Most iterations',
  paths: 'Paths to optimise on',
  evaluationPaths: 'Paths to measure on',
  timeKnots: 'Ages in the grid',
  wealthNodes: 'Balances in the grid',
};

const { input, set, problemsWithin } = useForm();

const quality = computed(() => input.value.solver?.quality ?? 'standard');
const summary = computed(
  () => `${QUALITY_CHOICES.find(({ value }) => value === quality.value)?.label} quality`,
);
</script>

<template>
  <FormSection
    title="Solver"
    :summary="summary"
    :problem-count="problemsWithin(['solver']).length"
    starts-folded
  >
    <div class="fields">
      <FormField label="Quality">
        <SelectField
          :model-value="quality"
          :options="QUALITY_CHOICES"
          @update:model-value="set(['solver', 'quality'], $event)"
        />
      </FormField>
      <PlanField label="Seed" :path="['solver', 'seed']" kind="whole" :fallback="1" :step="1" />
      <PlanField
        v-for="(label, field) in COUNTS"
        :key="field"
        :label="label"
        :path="['solver', field]"
        kind="whole"
        fallback="Automatic"
      />
      <PlanField label="Top of the grid" :path="['solver', 'wealthMax']" kind="money" fallback="Automatic" />
    </div>
    <p class="hint">Optimise uses this quality. The same inputs and seed always give the same result.</p>
  </FormSection>
</template>
