<script setup lang="ts">
import { computed } from 'vue';
import { formatDecimal, formatPercent } from '../../../core/text/format.ts';
import { useForm } from '../../editor/form.ts';
import FormSection from '../../editor/FormSection.vue';
import PlanField from '../../editor/PlanField.vue';
import { incomeOf } from './edits.ts';

const LEGACY = ['income', 'legacyYears'];
const LEGACY_TAX = ['income', 'legacyTax'];
const IMPATIENCE = ['income', 'impatience'];

const { input, problemsWithin } = useForm();

const summary = computed(() => {
  const { legacyYears, impatience } = incomeOf(input.value);
  const wishes = [
    legacyYears && `Leave ${formatDecimal(legacyYears)} × the income`,
    impatience && `${formatPercent(impatience)} impatience`,
  ];
  return wishes.filter(Boolean).join(', ') || 'None';
});
</script>

<template>
  <FormSection
    title="Legacy and impatience"
    :summary="summary"
    :problem-count="problemsWithin(LEGACY, LEGACY_TAX, IMPATIENCE).length"
    starts-folded
  >
    <div class="fields">
      <PlanField label="Leave, in years" :path="LEGACY" :fallback="0" :step="1" />
      <p class="hint double">
        An aim, not a promise: about this many years of income is kept back for heirs.
      </p>
      <template v-if="input.income?.accounts?.length || input.income?.legacyTax !== undefined">
        <PlanField label="Heirs’ tax" :path="LEGACY_TAX" kind="percent" :fallback="0" :step="0.05" />
        <p class="hint double">What heirs lose of the accounts that are taxed on draws.</p>
      </template>
      <PlanField label="Impatience, a year" :path="IMPATIENCE" kind="percent" :fallback="0" :step="0.005" />
      <p class="hint double">More brings spending forward, into the early years of retirement.</p>
    </div>
  </FormSection>
</template>

<style scoped>
p {
  align-self: end;
}
</style>
