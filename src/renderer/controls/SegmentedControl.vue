<script setup lang="ts" generic="Value extends string | number">
import { useId } from 'vue';
import type { Option } from './option.ts';

defineProps<{ label: string; options: readonly Option<Value>[] }>();
const chosen = defineModel<Value>({ required: true });
const name = useId();
</script>

<template>
  <div class="segments" role="radiogroup" :aria-label="label">
    <label v-for="option in options" :key="option.value">
      <input v-model="chosen" type="radio" :name="name" :value="option.value" />
      {{ option.label }}
    </label>
  </div>
</template>

<style scoped>
.segments {
  display: inline-flex;
  height: var(--control-height);
  padding: 2px;
  border-radius: 6px;
  background: var(--hover);
}

label {
  position: relative;
  display: grid;
  flex: auto;
  place-items: center;
  padding: 0 10px;
  border-radius: 4px;
  color: var(--text-muted);
  font-size: 12px;
  font-weight: 500;
  white-space: nowrap;
}

label:has(:checked) {
  background: var(--surface);
  box-shadow: 0 0 0 1px var(--border-strong);
  color: var(--text);
}

label:has(:focus-visible) {
  outline: 2px solid var(--accent);
}

input {
  position: absolute;
  width: 100%;
  height: 100%;
  margin: 0;
  opacity: 0;
  cursor: pointer;
}
</style>
