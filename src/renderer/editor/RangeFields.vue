<script setup lang="ts">
import { computed } from 'vue';
import FormField from '../controls/FormField.vue';
import NumberField from '../controls/NumberField.vue';
import SelectField from '../controls/SelectField.vue';
import { withTypedRange } from '../plan/mixes.ts';
import { useForm } from './form.ts';

const { input, set, replace, problemAt } = useForm();

const range = computed(() => input.value.limits?.range);
const around = computed(() => input.value.limits?.around ?? 'glide-path');
const centres = computed(() => [
  ...(input.value.income && around.value === 'own'
    ? []
    : [{ value: 'glide-path', label: 'The best glide path' }]),
  { value: 'own', label: input.value.ownStrategy?.name || 'Your own strategy' },
]);
</script>

<template>
  <p v-if="input.income && !input.ownStrategy && range === undefined" class="hint">
    To keep within a range round an agreed mix, first give that mix under Own rule.
  </p>
  <div v-else class="entry">
    <div class="fields">
      <FormField label="Range, either way">
        <NumberField
          :model-value="range"
          kind="percent"
          optional
          placeholder="None"
          :step="0.05"
          :aria-invalid="problemAt(['limits', 'range']) ? true : undefined"
          data-path="limits.range"
          @update:model-value="replace(withTypedRange(input, $event), 'limits.range')"
          @clear="replace(withTypedRange(input, undefined))"
        />
      </FormField>
      <FormField v-if="range !== undefined" class="double" label="Round">
        <SelectField
          :model-value="around"
          :options="centres"
          data-path="limits.around"
          @update:model-value="set(['limits', 'around'], $event === 'own' ? $event : undefined)"
        />
      </FormField>
    </div>
    <p class="hint">Each asset’s share stays within this many points of the agreed mix for that age.</p>
  </div>
</template>
