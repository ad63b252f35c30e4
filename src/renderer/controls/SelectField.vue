<script setup lang="ts" generic="Value extends string | number">
import { ChevronDown } from '@lucide/vue';
import type { Option } from './option.ts';
import { useFieldAttributes } from './field-context.ts';

defineOptions({ inheritAttrs: false });
defineProps<{ options: readonly Option<Value>[] }>();
const chosen = defineModel<Value>({ required: true });
const field = useFieldAttributes();
</script>

<template>
  <span class="select-field">
    <select v-model="chosen" class="input" v-bind="{ ...field, ...$attrs }">
      <option v-for="option in options" :key="option.value" :value="option.value">{{ option.label }}</option>
    </select>
    <ChevronDown aria-hidden="true" />
  </span>
</template>

<style scoped>
.select-field {
  position: relative;
  display: inline-flex;
  align-items: center;
  min-width: 0;
}

select {
  padding-right: var(--space-5);
  appearance: none;
}

option {
  background: var(--surface-raised);
}

svg {
  position: absolute;
  right: 6px;
  color: var(--text-muted);
  pointer-events: none;
}
</style>
