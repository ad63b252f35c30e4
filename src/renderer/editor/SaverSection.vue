<script setup lang="ts">
import { computed } from 'vue';
import { retirementYear } from '../../core/model/scenario/retirement.ts';
import FormField from '../controls/FormField.vue';
import NumberField from '../controls/NumberField.vue';
import { retirementAgeOf, retirementProblem, withRetirementAge } from '../plan/ages.ts';
import { tidy } from '../plan/inputs.ts';
import { withTarget } from '../plan/risks.ts';
import { writeTypedNumber } from '../plan/typed-number.ts';
import CautionList from './CautionList.vue';
import EndField from './EndField.vue';
import { useForm } from './form.ts';
import FormSection from './FormSection.vue';
import FrequencyField from './FrequencyField.vue';
import PlanField from './PlanField.vue';
import PlanText from './PlanText.vue';
import { retime } from './retiming.ts';
import SalaryField from './SalaryField.vue';
import StartAgeField from './StartAgeField.vue';

const FIELDS = [
  'startAge',
  'retirementAge',
  'salary',
  'incomeRate',
  'years',
  'stepsPerYear',
  'initialWealth',
  'targetWealth',
  'currency',
];

const { input, replace, problemAt, problemsWithin } = useForm();

const endsAtRetirement = computed(() => retirementYear(input.value) === input.value.years);
const retirementLabel = computed(() => {
  const { startAge, retirementAge = Infinity } = input.value;
  if (startAge === undefined) return 'Retires in year';
  return retirementAge < startAge ? 'Retired at' : 'Retires at';
});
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
      <StartAgeField />
      <FormField :label="retirementLabel" :problem="problemAt(['retirementAge'])">
        <NumberField
          :model-value="retirementAgeOf(input)"
          lazy
          :refuse="(age) => retirementProblem(input, age)"
          :step="1"
          data-path="retirementAge"
          @update:model-value="retime(withRetirementAge(input, $event), 'retirementAge')"
        />
      </FormField>
      <EndField />
      <PlanField label="Balance now" :path="['initialWealth']" kind="money" />
      <SalaryField />
      <FormField label="Currency">
        <PlanText :path="['currency']" :maxlength="12" placeholder="None" />
      </FormField>
      <FormField
        :label="endsAtRetirement ? 'Target pot' : 'Target at the end'"
        :problem="problemAt(['targetWealth'])"
      >
        <NumberField
          :model-value="input.targetWealth"
          kind="money"
          optional
          placeholder="None"
          data-path="targetWealth"
          @update:model-value="replace(withTarget(input, $event), 'targetWealth')"
          @clear="replace(withTarget(input, undefined))"
        />
      </FormField>
      <PlanField
        v-if="endsAtRetirement || input.incomeRate !== undefined"
        label="Pot buys, a year"
        title="The yearly income that the final pot is taken to buy, as a share of it: an annuity rate, say"
        :path="['incomeRate']"
        kind="percent"
        fallback="None"
        :step="0.001"
      />
      <FrequencyField label="Rebalance" />
    </div>
    <CautionList :paths="FIELDS.map((field) => [field])" />
  </FormSection>
</template>
