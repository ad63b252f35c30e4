<script setup lang="ts">
import type { Component } from 'vue';

const { variant = 'plain' } = defineProps<{
  variant?: 'primary' | 'plain' | 'quiet';
  icon?: Component;
  /** The name and tooltip of a button that shows only an icon. */
  label?: string;
}>();
</script>

<template>
  <button
    type="button"
    :class="['button', variant, { 'icon-only': !$slots.default }]"
    :aria-label="label"
    :title="label"
  >
    <component :is="icon" v-if="icon" aria-hidden="true" />
    <slot />
  </button>
</template>

<style scoped>
.button {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--control-height);
  padding: 0 10px;
  border: 1px solid transparent;
  border-radius: var(--radius);
  background: none;
  font-weight: 500;
  white-space: nowrap;
  cursor: pointer;
}

.icon-only {
  width: var(--control-height);
  padding: 0;
}

.plain {
  border-color: var(--border-strong);
  background: var(--surface);
  color: var(--text);
}

.quiet {
  color: var(--text-muted);
}

.button:is(:hover:enabled, [data-state='open']) {
  background: var(--hover);
  color: var(--text);
}

.primary {
  background: var(--accent);
  color: var(--on-accent);
}

.button.primary:is(:hover:enabled, [data-state='open']) {
  background: var(--accent-hover);
  color: var(--on-accent);
}

.button:disabled {
  opacity: 0.45;
  cursor: default;
}
</style>
