<script setup lang="ts">
import { computed } from 'vue';
import type { Method, Quality } from '../../core/model/scenario/schema.ts';
import type { Option } from '../controls/option.ts';
import FormField from '../controls/FormField.vue';
import SelectField from '../controls/SelectField.vue';
import { useLayoutStore } from '../stores/layout.ts';
import { useForm } from './form.ts';
import FormSection from './FormSection.vue';
import PlanField from './PlanField.vue';

const QUALITY_CHOICES: Option<Quality>[] = [
  { value: 'draft', label: 'Draft' },
  { value: 'standard', label: 'Standard' },
  { value: 'thorough', label: 'Thorough' },
];
const METHOD_CHOICES: Option<Method>[] = [
  { value: 'auto', label: 'Automatic' },
  { value: 'induction', label: 'Backward induction' },
  { value: 'adjoint', label: 'Adjoint search (the paper’s)' },
];
const ADJOINT_COUNTS = {
  maxIterations: 'Most iterations',
  paths: 'Paths to optimise on',
  timeKnots: 'Ages in the grid',
  wealthNodes: 'Balances in the grid',
};

defineProps<{ hasAdjoint: boolean }>();
const layout = useLayoutStore();
const { input, set, problemAt, problemsWithin } = useForm();

const quality = computed(() => input.value.solver?.quality ?? 'standard');
const summary = computed(
  () => `${QUALITY_CHOICES.find(({ value }) => value === quality.value)?.label} quality`,
);
</script>

<template>
  <FormSection
    v-if="layout.isExpert || problemsWithin(['solver']).length > 0"
    title="Solver"
    :summary="summary"
    :problem-count="problemsWithin(['solver']).length"
    starts-folded
  >
    <div class="fields">
      <FormField v-if="hasAdjoint" class="double" label="Method" :problem="problemAt(['solver', 'method'])">
        <SelectField
          :model-value="input.solver?.method ?? 'auto'"
          :options="METHOD_CHOICES"
          data-path="solver.method"
          @update:model-value="set(['solver', 'method'], $event === 'auto' ? undefined : $event)"
        />
      </FormField>
      <FormField label="Quality">
        <SelectField
          :model-value="quality"
          :options="QUALITY_CHOICES"
          @update:model-value="set(['solver', 'quality'], $event)"
        />
      </FormField>
      <PlanField label="Seed" :path="['solver', 'seed']" kind="whole" :fallback="1" :step="1" />
      <PlanField
        label="Paths to measure on"
        :path="['solver', 'evaluationPaths']"
        kind="whole"
        fallback="Automatic"
      />
    </div>
    <p class="hint">Optimise uses this quality. The same inputs and seed always give the same result.</p>
    <div v-if="hasAdjoint" class="fields">
      <PlanField
        v-for="(label, field) in ADJOINT_COUNTS"
        :key="field"
        :label="label"
        :path="['solver', field]"
        kind="whole"
        fallback="Automatic"
      />
      <PlanField label="Top of the grid" :path="['solver', 'wealthMax']" kind="money" fallback="Automatic" />
    </div>
    <p v-if="hasAdjoint" class="hint">
      These five belong to the adjoint search. Giving any of them chooses that method.
    </p>
  </FormSection>
</template>
