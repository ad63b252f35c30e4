<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import AppButton from '../../controls/AppButton.vue';
import SelectField from '../../controls/SelectField.vue';
import { useForm } from '../../editor/form.ts';
import PlanField from '../../editor/PlanField.vue';
import { claimedAt, incomeName, withoutClaimingOptions, type GuaranteedInput } from './guaranteed.ts';

const BEST = -1;

const { income, index } = defineProps<{ income: GuaranteedInput; index: number }>();
const { input, set } = useForm();

const path = computed(() => ['income', 'guaranteed', index]);
const name = computed(() => incomeName(income, index));
const ownAge = computed(() => income.fromAge ?? input.value.income?.fromAge ?? 0);
const choices = computed(() => {
  const ages = new Set([ownAge.value, ...(income.options ?? []).map(({ fromAge }) => fromAge)]);
  const fixed = [...ages].sort((a, b) => a - b).map((age) => ({ value: age, label: `Claim at ${age}` }));
  return [{ value: BEST, label: 'Find the best age' }, ...fixed];
});
</script>

<template>
  <div class="entry" role="group" :aria-label="`When to claim ${name}`">
    <div class="row">
      <span class="spacer truncate name" :title="name">When to claim {{ name }}</span>
      <SelectField
        :model-value="income.pinned ? ownAge : BEST"
        :options="choices"
        aria-label="When to claim"
        @update:model-value="set(path, claimedAt(income, $event === BEST ? undefined : $event))"
      />
      <AppButton
        variant="quiet"
        :icon="X"
        :label="`Stop comparing ages for ${name}`"
        @click="set(path, withoutClaimingOptions(income))"
      />
    </div>
    <div class="options">
      <PlanField
        v-for="({ fromAge }, option) in income.options"
        :key="option"
        :label="`From ${fromAge}`"
        :path="[...path, 'options', option, 'perYear']"
        kind="money"
      />
    </div>
  </div>
</template>

<style scoped>
.name {
  font-weight: 500;
}

.options {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(70px, 1fr));
  gap: 6px;
}
</style>
