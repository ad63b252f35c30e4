<script setup lang="ts">
import type { StressedCase } from '../../core/studies/stress/result.ts';
import { isolateNames } from '../../core/text/direction.ts';
import { formatNumber } from '../../core/text/format.ts';
import CheckField from '../controls/CheckField.vue';
import FormField from '../controls/FormField.vue';
import NumberField from '../controls/NumberField.vue';
import { useStressChoicesStore } from './choices-store.ts';
import HouseholdStressFields from './HouseholdStressFields.vue';
import StressHistory from './StressHistory.vue';

defineProps<{ cases: Pick<StressedCase, 'name' | 'description'>[] }>();
const choices = useStressChoicesStore();

/** Refuses a size outside its limits in the field's own unit. Zero turns a stress off. */
const upTo = (most: number, text: string) => (size: number) =>
  size >= 0 && size <= most ? undefined : `Must be between 0${text.endsWith('%') ? '%' : ''} and ${text}.`;
const refuseYears = (most: number) => (years: number) =>
  Number.isInteger(years) ? upTo(most, formatNumber(most, 0))(years) : 'Must be a whole number.';
</script>

<template>
  <section class="card inset stack" aria-label="Stresses">
    <h3>Stresses</h3>
    <div class="sizes">
      <FormField label="Returns lower by">
        <NumberField
          :model-value="choices.sizes.lowerReturns"
          kind="percent"
          :step="0.005"
          :refuse="upTo(0.2, '20%')"
          @update:model-value="choices.choose({ lowerReturns: $event })"
        />
      </FormField>
      <FormField label="Volatility higher by">
        <NumberField
          :model-value="choices.sizes.volatilityFactor - 1"
          kind="percent"
          :step="0.05"
          :refuse="upTo(4, '400%')"
          @update:model-value="choices.choose({ volatilityFactor: 1 + $event })"
        />
      </FormField>
      <FormField label="Crash of">
        <NumberField
          :model-value="choices.sizes.crashFall"
          kind="percent"
          :step="0.05"
          :refuse="upTo(0.99, '99%')"
          @update:model-value="choices.choose({ crashFall: $event })"
        />
      </FormField>
      <FormField :label="choices.plan?.startAge === undefined ? 'Crash in year' : 'Crash at age'">
        <NumberField
          :model-value="choices.sizes.crashAge"
          kind="age"
          :step="1"
          @update:model-value="choices.choose({ crashAge: $event })"
        />
      </FormField>
      <FormField label="Inflation higher by">
        <NumberField
          :model-value="choices.sizes.higherInflation"
          kind="percent"
          :step="0.005"
          :refuse="upTo(0.2, '20%')"
          @update:model-value="choices.choose({ higherInflation: $event })"
        />
      </FormField>
      <FormField v-if="choices.offersLongerLife" label="Extra years of life">
        <NumberField
          :model-value="choices.sizes.longerLife"
          :step="1"
          :refuse="refuseYears(30)"
          @update:model-value="choices.choose({ longerLife: $event })"
        />
      </FormField>
      <FormField label="Years of evidence">
        <NumberField
          :model-value="choices.sizes.yearsOfEvidence"
          :step="5"
          :refuse="refuseYears(10_000)"
          @update:model-value="choices.choose({ yearsOfEvidence: $event })"
        />
      </FormField>
      <HouseholdStressFields
        v-if="choices.plan"
        :plan="choices.plan"
        :stresses="choices.household"
        @change="choices.chooseForHousehold"
      />
    </div>
    <StressHistory />
    <div
      v-if="choices.otherMarkets.length > 0"
      class="markets"
      role="group"
      aria-label="Markets of other scenarios"
    >
      <span class="hint">Markets of other scenarios</span>
      <CheckField
        v-for="{ id, name, obstacle, isChosen } in choices.otherMarkets"
        :key="id"
        :model-value="isChosen && !obstacle"
        :disabled="obstacle !== undefined"
        @update:model-value="choices.chooseMarket(id, $event)"
      >
        {{ name }} <span v-if="obstacle" class="hint">({{ obstacle }})</span>
      </CheckField>
    </div>
    <dl v-if="cases.length > 1">
      <template v-for="({ name, description }, index) in cases.slice(1)" :key="index">
        <dt>{{ name }}</dt>
        <dd class="muted">{{ isolateNames(description) }}</dd>
      </template>
    </dl>
  </section>
</template>

<style scoped>
.sizes {
  display: grid;
  grid-template-columns: repeat(auto-fill, 150px);
  gap: var(--space-3);
}

.markets {
  display: grid;
  gap: var(--space-1);
}

dl {
  display: grid;
  grid-template-columns: fit-content(30%) minmax(0, 1fr);
  gap: var(--space-1) var(--space-4);
  padding-top: var(--space-3);
  border-top: 1px solid var(--border);
  overflow-wrap: anywhere;
}
</style>
