<script setup lang="ts">
import { computed } from 'vue';
import type { FieldPath } from '../../../core/input-error.ts';
import { formatGivenAmount } from '../../../core/text/amounts.ts';
import AppMenu from '../../controls/AppMenu.vue';
import FormField from '../../controls/FormField.vue';
import TextField from '../../controls/TextField.vue';
import CautionList from '../../editor/CautionList.vue';
import EndField from '../../editor/EndField.vue';
import { revealField, useForm } from '../../editor/form.ts';
import FormSection from '../../editor/FormSection.vue';
import FrequencyField from '../../editor/FrequencyField.vue';
import PlanField from '../../editor/PlanField.vue';
import PlanText from '../../editor/PlanText.vue';
import RetirementField from '../../editor/RetirementField.vue';
import ReviewOffer from '../../editor/ReviewOffer.vue';
import SalaryField from '../../editor/SalaryField.vue';
import StartAgeField from '../../editor/StartAgeField.vue';
import { NEW_FLOWS, withNewFlow } from '../../plan/flows.ts';
import { writeTypedNumber } from '../../plan/typed-number.ts';
import { useAccountAdditions } from './account-additions.ts';
import { totalBalance, typedAccounts } from './accounts.ts';
import AccountsSection from './AccountsSection.vue';
import { incomeOf, startsToday } from './edits.ts';

const PATHS: FieldPath[] = [
  ...['startAge', 'endAge', 'stepsPerYear', 'initialWealth', 'currency', 'salary'].map((field) => [field]),
  ...['fromAge', 'least', 'most'].map((field) => ['income', field]),
];

const { input, replace, problemAt, problemsWithin } = useForm();
const accountAdditions = useAccountAdditions();

const income = computed(() => incomeOf(input.value));
const hasAccounts = computed(() => typedAccounts(input.value).length > 0);
const summary = computed(() => {
  const { startAge, currency } = input.value;
  return `${writeTypedNumber(startAge, 'age')}, with ${formatGivenAmount(totalBalance(input.value), currency)}; income from ${writeTypedNumber(income.value.fromAge, 'age')}`;
});

async function addContributions(): Promise<void> {
  const saving = NEW_FLOWS.find(({ name }) => name === 'Contributions');
  if (saving) replace(withNewFlow(input.value, saving));
  await revealField('Cash flows', ['cashFlows', 0, 'perYear']);
}
</script>

<template>
  <FormSection title="Saver" :summary="summary" :problem-count="problemsWithin(...PATHS).length">
    <div class="fields">
      <StartAgeField />
      <RetirementField />
      <EndField />
      <FormField v-if="hasAccounts" label="In all accounts" :problem="problemAt(['initialWealth'])">
        <TextField class="total" :model-value="writeTypedNumber(totalBalance(input), 'money')" readonly />
      </FormField>
      <PlanField v-else label="Balance now" :path="['initialWealth']" kind="money" />
      <FormField label="Currency">
        <PlanText :path="['currency']" :maxlength="12" placeholder="None" />
      </FormField>
      <FrequencyField label="Draw and rebalance" />
      <PlanField label="Income floor" :path="['income', 'least']" kind="money" fallback="None" lazy />
      <PlanField label="Income ceiling" :path="['income', 'most']" kind="money" fallback="None" lazy />
      <SalaryField v-if="!startsToday(input) || input.salary !== undefined" />
    </div>
    <ReviewOffer />
    <p class="hint">
      The floor and ceiling are incomes a year, after tax. The floor is drawn while the balance lasts, and
      nothing is drawn beyond the ceiling.
    </p>
    <p v-if="!startsToday(input) && !input.cashFlows?.length" class="hint">
      Nothing is paid in before {{ income.fromAge }}.
      <button type="button" class="link" @click="addContributions">Add contributions</button>
    </p>
    <p v-if="!hasAccounts" class="hint">
      The balance is one pension pot.
      <AppMenu :entries="accountAdditions"
        ><button type="button" class="link">Add another account</button></AppMenu
      >
    </p>
    <CautionList :paths="PATHS" />
  </FormSection>
  <AccountsSection v-if="hasAccounts" />
</template>

<style scoped>
.total {
  border-color: transparent;
  background: var(--surface-sunken);
  font-variant-numeric: tabular-nums;
  text-align: right;
}
</style>
