<script setup lang="ts">
import { computed } from 'vue';
import { INCOME_FRONTIER_POINTS } from '../../../core/model/scenario/parse.ts';
import FormField from '../../controls/FormField.vue';
import NumberField from '../../controls/NumberField.vue';
import SelectField from '../../controls/SelectField.vue';
import { useForm } from '../../editor/form.ts';
import FormSection from '../../editor/FormSection.vue';
import PlanField from '../../editor/PlanField.vue';
import { useLayoutStore } from '../../stores/layout.ts';

const KINDS = [
  { value: 'frontier', label: 'Every choice, steadier to higher' },
  { value: 'given', label: 'A given risk aversion (γ)' },
];
const USUAL_AVERSION = 4;

const layout = useLayoutStore();
const { input, set, problemAt, problemsWithin } = useForm();

const aversions = computed(() => input.value.goal?.riskAversion);
const problemCount = computed(() => problemsWithin(['goal']).length);
</script>

<template>
  <FormSection
    v-if="layout.isExpert || problemCount > 0"
    title="Attitude to risk"
    :summary="aversions ? `γ of ${aversions.join(', ')}` : 'Every choice'"
    :problem-count="problemCount"
    starts-folded
  >
    <div class="fields">
      <FormField class="double" label="Find">
        <SelectField
          :model-value="aversions ? 'given' : 'frontier'"
          :options="KINDS"
          @update:model-value="
            set(['goal'], $event === 'given' ? { riskAversion: [USUAL_AVERSION] } : undefined)
          "
        />
      </FormField>
      <PlanField
        v-for="(_, index) in aversions"
        :key="index"
        :label="index === 0 ? 'Risk aversion' : `Risk aversion ${index + 1}`"
        :path="['goal', 'riskAversion', index]"
        :step="0.5"
      />
      <FormField v-if="!aversions" label="Choices" :problem="problemAt(['goal'])">
        <NumberField
          :model-value="input.goal?.frontierPoints ?? INCOME_FRONTIER_POINTS"
          kind="whole"
          :step="1"
          data-path="goal"
          @update:model-value="set(['goal', 'frontierPoints'], $event)"
        />
      </FormField>
    </div>
    <p class="hint">γ is relative risk aversion: the higher it is, the steadier the income.</p>
  </FormSection>
</template>
