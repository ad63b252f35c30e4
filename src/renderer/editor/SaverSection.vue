<script setup lang="ts">
import { computed } from 'vue';
import FormField from '../controls/FormField.vue';
import NumberField from '../controls/NumberField.vue';
import SelectField from '../controls/SelectField.vue';
import { withStartAge } from '../plan/ages.ts';
import { tidy } from '../plan/inputs.ts';
import { writeTypedNumber } from '../plan/typed-number.ts';
import { useForm } from './form.ts';
import FormSection from './FormSection.vue';
import PlanField from './PlanField.vue';
import PlanText from './PlanText.vue';

const FIELDS = ['startAge', 'years', 'stepsPerYear', 'initialWealth', 'targetWealth', 'currency'];
const FREQUENCIES: Record<number, string> = { 1: 'Yearly', 2: 'Half-yearly', 4: 'Quarterly', 12: 'Monthly' };

const { input, set, replace, problemAt, problemsWithin } = useForm();

const frequencies = computed(() =>
  [...new Set([1, 2, 3, 4, 6, 12, input.value.stepsPerYear])]
    .sort((a, b) => a - b)
    .map((value) => ({ value, label: FREQUENCIES[value] ?? `${value} times a year` })),
);
const summary = computed(() => {
  const { startAge, years, initialWealth, currency = '' } = input.value;
  const span = startAge === undefined ? `${years} years` : `${startAge} to ${tidy(startAge + years)}`;
  return `${span}, from ${writeTypedNumber(initialWealth, 'money')} ${currency}`;
});
</script>

<template>
  <FormSection
    title="Saver"
    :summary="summary"
    :problem-count="problemsWithin(...FIELDS.map((field) => [field])).length"
  >
    <div class="fields">
      <FormField label="Age now" :problem="problemAt(['startAge'])">
        <NumberField
          :model-value="input.startAge"
          optional
          placeholder="None"
          :step="1"
          data-path="startAge"
          @update:model-value="replace(withStartAge(input, $event), 'startAge')"
          @clear="replace(withStartAge(input, undefined))"
        />
      </FormField>
      <PlanField
        :label="input.startAge === undefined ? 'Years' : 'Plan until age'"
        :path="['years']"
        :offset="input.startAge"
        :step="1"
      />
      <FormField label="Rebalance">
        <SelectField
          :model-value="input.stepsPerYear"
          :options="frequencies"
          @update:model-value="set(['stepsPerYear'], $event)"
        />
      </FormField>
      <PlanField label="Balance now" :path="['initialWealth']" kind="money" />
      <PlanField label="Target at the end" :path="['targetWealth']" kind="money" fallback="None" />
      <FormField label="Currency">
        <PlanText :path="['currency']" :maxlength="12" placeholder="None" />
      </FormField>
    </div>
  </FormSection>
</template>
