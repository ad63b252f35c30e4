<script setup lang="ts">
import { computed } from 'vue';
import type { FieldPath } from '../../../core/input-error.ts';
import { taxSystemOf, taxYearsOf, type TaxSystemName } from '../../../core/model/tax/systems.ts';
import { formatGivenAmount } from '../../../core/text/amounts.ts';
import { capitalised, formatPercent } from '../../../core/text/format.ts';
import FormField from '../../controls/FormField.vue';
import type { Option } from '../../controls/option.ts';
import SelectField from '../../controls/SelectField.vue';
import { useForm } from '../../editor/form.ts';
import FormSection from '../../editor/FormSection.vue';
import PlanField from '../../editor/PlanField.vue';
import { withValue } from '../../plan/field-path.ts';
import { typedAccounts } from './accounts.ts';
import { incomeOf } from './edits.ts';
import { filingOf, withFiling, withTaxSystem, type Filing } from './tax.ts';
import TaxBands from './TaxBands.vue';

const SYSTEMS: Option<TaxSystemName | 'own'>[] = [
  { value: 'own', label: 'Your own bands' },
  { value: 'uk', label: 'England, Wales and N. Ireland' },
  { value: 'scotland', label: 'Scotland' },
  { value: 'us', label: 'United States, federal' },
];
const FILINGS: Option<Filing>[] = [
  { value: 'one', label: 'One return' },
  { value: 'joint', label: 'One return, with joint bands' },
  { value: 'each', label: 'A return each' },
];
const at = (...path: FieldPath): FieldPath => ['income', 'tax', ...path];

const { input, set, replace, problemAt, problemsWithin } = useForm();

const tax = computed(() => incomeOf(input.value).tax ?? {});
const system = computed(() => taxSystemOf(tax.value));
const hasBands = computed(() => Boolean(tax.value.bands?.length));
const filing = computed(() => filingOf(input.value));
const years = computed(() => {
  const { system: name } = tax.value;
  return (name ? taxYearsOf(name) : []).map((year) => ({
    value: year,
    label: name === 'us' ? String(year) : `${year}/${(year + 1) % 100}`,
  }));
});
/** Each account has its own field. */
const asksFreeShare = computed(() => {
  const { system: name, freeShare } = tax.value;
  return (
    typedAccounts(input.value).length === 0 && Boolean(freeShare || hasBands.value || (name && name !== 'us'))
  );
});
const summary = computed(() => {
  const { currency } = input.value;
  const bands = tax.value.bands?.map(
    ({ above, rate }) => `${formatPercent(rate)} above ${formatGivenAmount(above, currency)}`,
  );
  return system.value?.name ?? (bands?.join(', ') || 'None');
});

/** The planner's own bands come back if a named system is only tried. */
let ownTax: typeof tax.value | undefined;

function setSystem(chosen: TaxSystemName | 'own'): void {
  if (!tax.value.system) ownTax = incomeOf(input.value).tax;
  replace(chosen === 'own' ? withValue(input.value, at(), ownTax) : withTaxSystem(input.value, chosen));
}
</script>

<template>
  <FormSection
    title="Income tax"
    :summary="summary"
    :problem-count="problemsWithin(at()).length"
    starts-folded
  >
    <div class="fields">
      <FormField class="double" label="Tax rules">
        <SelectField
          :model-value="tax.system ?? 'own'"
          :options="SYSTEMS"
          data-path="income.tax.system"
          @update:model-value="setSystem"
        />
      </FormField>
      <FormField v-if="tax.system" label="Tax year" :problem="problemAt(at('year'))">
        <SelectField
          :model-value="tax.year ?? 0"
          :options="years"
          @update:model-value="set(at('year'), $event)"
        />
      </FormField>
      <PlanField
        v-if="asksFreeShare"
        label="Draws free of tax"
        :path="at('freeShare')"
        kind="percent"
        :fallback="0"
        :step="0.05"
      />
      <FormField
        v-if="(hasBands && input.income?.partner) || filing !== 'one'"
        class="double"
        label="The couple makes"
      >
        <SelectField
          :model-value="filing"
          :options="FILINGS"
          @update:model-value="replace(withFiling(input, $event))"
        />
      </FormField>
    </div>
    <template v-if="system">
      <p v-if="input.currency && input.currency !== system.currency" class="caution" role="status">
        These rules are in {{ system.currency }}, but the plan is in {{ input.currency }}. Nothing is
        converted.
      </p>
      <p class="hint">{{ system.assumptions.join(' ') }}</p>
      <div class="hint">
        <b>Left out</b>
        <ul>
          <li v-for="rule in system.leftOut" :key="rule">{{ capitalised(rule) }}</li>
        </ul>
      </div>
    </template>
    <template v-else>
      <TaxBands list="bands" :heading="filing === 'joint' ? 'A survivor’s income above' : 'Income above'" />
      <TaxBands v-if="filing === 'joint'" list="jointBands" heading="The couple’s income above" />
      <p class="hint">On guaranteed income and draws together, a year. The bands keep up with inflation.</p>
    </template>
  </FormSection>
</template>

<style scoped>
ul {
  margin: 2px 0 0;
  padding-left: var(--space-4);
  list-style: disc;
}

b {
  font-weight: 600;
}
</style>
