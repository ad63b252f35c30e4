<script setup lang="ts">
import { computed } from 'vue';
import { ageAt } from '../../core/model/scenario/timeline.ts';
import type { StressedCase } from '../../core/studies/stress/result.ts';
import CheckField from '../controls/CheckField.vue';
import FormField from '../controls/FormField.vue';
import NumberField from '../controls/NumberField.vue';
import { useStressChoicesStore } from './choices-store.ts';
import StressHistory from './StressHistory.vue';

defineProps<{ cases: Pick<StressedCase, 'name' | 'description'>[] }>();
const choices = useStressChoicesStore();
const startAge = computed(() => (choices.plan ? ageAt(choices.plan, 0) : 0));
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
          @update:model-value="choices.choose({ lowerReturns: $event })"
        />
      </FormField>
      <FormField label="Volatility higher by">
        <NumberField
          :model-value="choices.sizes.volatilityFactor - 1"
          kind="percent"
          :step="0.05"
          @update:model-value="choices.choose({ volatilityFactor: 1 + $event })"
        />
      </FormField>
      <FormField label="Crash of">
        <NumberField
          :model-value="choices.sizes.crashFall"
          kind="percent"
          :step="0.05"
          @update:model-value="choices.choose({ crashFall: $event })"
        />
      </FormField>
      <FormField :label="choices.plan?.startAge === undefined ? 'Crash in year' : 'Crash at age'">
        <NumberField
          :model-value="startAge + choices.sizes.crashYear"
          :step="1"
          @update:model-value="choices.choose({ crashYear: $event - startAge })"
        />
      </FormField>
      <FormField label="Inflation higher by">
        <NumberField
          :model-value="choices.sizes.higherInflation"
          kind="percent"
          :step="0.005"
          @update:model-value="choices.choose({ higherInflation: $event })"
        />
      </FormField>
      <FormField v-if="choices.offersLongerLife" label="Extra years of life">
        <NumberField
          :model-value="choices.sizes.longerLife"
          :step="1"
          @update:model-value="choices.choose({ longerLife: $event })"
        />
      </FormField>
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
        <dd class="muted">{{ description }}</dd>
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
