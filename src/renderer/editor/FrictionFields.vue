<script setup lang="ts">
import { computed, nextTick, ref } from 'vue';
import { focusField, useForm } from './form.ts';
import PlanField from './PlanField.vue';

const { input } = useForm();

const hasAny = computed(() => {
  const { assets, borrowingSpread, yearsOfEvidence } = input.value.market;
  return [borrowingSpread, yearsOfEvidence, ...assets.map(({ tradingCost }) => tradingCost)].some(
    (value) => value !== undefined,
  );
});
/** Once shown they stay, so that clearing the last one does not take its field away. */
const isWanted = ref(false);

async function show(): Promise<void> {
  isWanted.value = true;
  await nextTick();
  focusField(['market', 'assets', 0, 'tradingCost']);
}
</script>

<template>
  <div
    v-if="hasAny || isWanted"
    class="entry"
    role="group"
    aria-label="Costs and uncertainty"
    @focusin="isWanted = true"
  >
    <p class="hint">Trading costs, as a share of each amount bought or sold when rebalancing.</p>
    <div class="fields">
      <PlanField
        v-for="({ name }, index) in input.market.assets"
        :key="index"
        :label="name"
        :aria-label="`${name}, trading cost`"
        :path="['market', 'assets', index, 'tradingCost']"
        kind="percent"
        :fallback="0"
        :step="0.0005"
      />
    </div>
    <div class="fields">
      <PlanField
        label="Borrowing spread"
        :path="['market', 'borrowingSpread']"
        kind="percent"
        :fallback="0"
        :step="0.005"
      />
      <p class="hint double beside">Added to the cash rate on whatever is borrowed.</p>
      <PlanField
        label="Years of evidence"
        :path="['market', 'yearsOfEvidence']"
        fallback="Certain"
        lazy
        :step="5"
      />
      <p class="hint double beside">The returns are as uncertain as if estimated from this many years.</p>
    </div>
  </div>
  <p v-else class="hint">
    <button type="button" class="link" @click="show">Allow for trading costs or uncertain returns</button>
  </p>
</template>
