<script setup lang="ts">
import { computed } from 'vue';
import FormField from '../controls/FormField.vue';
import { endsOnRetiring, hasAges } from '../plan/ages.ts';
import { writeTypedNumber } from '../plan/typed-number.ts';
import CautionList from './CautionList.vue';
import EndField from './EndField.vue';
import { useForm } from './form.ts';
import FormSection from './FormSection.vue';
import FrequencyField from './FrequencyField.vue';
import PlanField from './PlanField.vue';
import PlanText from './PlanText.vue';
import RetirementField from './RetirementField.vue';
import ReviewOffer from './ReviewOffer.vue';
import SalaryField from './SalaryField.vue';
import StartAgeField from './StartAgeField.vue';

const PATHS = [
  'startAge',
  'retirementAge',
  'endAge',
  'years',
  'salary',
  'incomeRate',
  'stepsPerYear',
  'initialWealth',
  'targetWealth',
  'currency',
].map((field) => [field]);

const { input, problemsWithin } = useForm();

const summary = computed(() => {
  const { startAge, endAge, years, initialWealth, currency = '' } = input.value;
  const span = hasAges(input.value)
    ? [startAge, endAge].map((age) => writeTypedNumber(age, 'age')).join(' to ')
    : `${years} years`;
  return `${span}, from ${writeTypedNumber(initialWealth, 'money')} ${currency}`;
});
</script>

<template>
  <FormSection title="Saver" :summary="summary" :problem-count="problemsWithin(...PATHS).length">
    <div class="fields">
      <StartAgeField />
      <RetirementField v-if="hasAges(input)" />
      <EndField />
      <PlanField label="Balance now" :path="['initialWealth']" kind="money" />
      <SalaryField />
      <FormField label="Currency">
        <PlanText :path="['currency']" :maxlength="12" placeholder="None" />
      </FormField>
      <PlanField
        :label="endsOnRetiring(input) ? 'Target pot' : 'Target at the end'"
        :path="['targetWealth']"
        kind="money"
        fallback="None"
      />
      <PlanField
        v-if="endsOnRetiring(input) || input.incomeRate !== undefined"
        label="Pot buys, a year"
        title="The yearly income that the final pot is taken to buy, as a share of it: an annuity rate, say"
        :path="['incomeRate']"
        kind="percent"
        fallback="None"
        :step="0.001"
      />
      <FrequencyField label="Rebalance" />
    </div>
    <ReviewOffer />
    <CautionList :paths="PATHS" />
  </FormSection>
</template>
