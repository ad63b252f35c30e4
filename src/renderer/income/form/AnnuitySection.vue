<script setup lang="ts">
import { computed } from 'vue';
import type { FieldPath } from '../../../core/input-error.ts';
import { formatPercent } from '../../../core/text/format.ts';
import FormField from '../../controls/FormField.vue';
import NumberField from '../../controls/NumberField.vue';
import SelectField from '../../controls/SelectField.vue';
import { useForm } from '../../editor/form.ts';
import FormSection from '../../editor/FormSection.vue';
import PlanField from '../../editor/PlanField.vue';
import { incomeOf, startsToday } from './edits.ts';

const PAYMENTS = [
  { value: 'indexed', label: 'Indexed' },
  { value: 'level', label: 'Level' },
];
const at = (...path: FieldPath): FieldPath => ['income', 'annuity', ...path];

const { input, set, problemAt, problemsWithin } = useForm();

const annuity = computed(() => incomeOf(input.value).annuity);
const summary = computed(() => {
  if (!annuity.value) return 'No quote';
  const { rate, share } = annuity.value;
  return `Quoted at ${formatPercent(rate)}; ${share ? `${formatPercent(share)} of the balance` : 'not bought'}`;
});
</script>

<template>
  <FormSection title="Annuity" :summary="summary" :problem-count="problemsWithin(at()).length" starts-folded>
    <template v-if="annuity || startsToday(input)">
      <div class="fields">
        <FormField label="Quoted rate" :problem="problemAt(at('share')) ? undefined : problemAt(at())">
          <NumberField
            :model-value="annuity?.rate"
            kind="percent"
            optional
            placeholder="None"
            :step="0.001"
            :data-path="at('rate').join('.')"
            @update:model-value="set(at('rate'), $event)"
            @clear="set(at(), undefined)"
          />
        </FormField>
        <template v-if="annuity">
          <FormField label="Payments">
            <SelectField
              :model-value="annuity.indexed === false ? 'level' : 'indexed'"
              :options="PAYMENTS"
              @update:model-value="set(at('indexed'), $event === 'indexed')"
            />
          </FormField>
          <PlanField
            label="Share of the balance"
            :path="at('share')"
            kind="percent"
            :fallback="0"
            :step="0.05"
          />
        </template>
      </div>
      <p class="hint">
        The first year’s income as a share of the price, for an annuity bought today.
        <template v-if="incomeOf(input).partner"
          >Use a joint-life quote that pays in full to the survivor.</template
        >
        The Annuity tab shows what each share is worth.
      </p>
    </template>
    <p v-else class="hint">An annuity is bought today, so it can be tried only where income starts today.</p>
  </FormSection>
</template>
