<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import { computed, useId, watchEffect } from 'vue';
import { useProjectStore } from '../stores/project.ts';
import { foldedKey } from './form.ts';

const props = defineProps<{
  title: string;
  summary?: string;
  problemCount: number;
  startsFolded?: boolean;
}>();
const project = useProjectStore();
const id = useId();

const key = foldedKey(props.title);
const isOpen = computed(() => !(project.preferences[key] ?? props.startsFolded));

// A problem is never hidden, and mending it does not fold the section under the user's hands.
watchEffect(() => {
  if (props.problemCount > 0 && !isOpen.value) project.savePreference(key, false);
});
</script>

<template>
  <section class="form-section" :aria-labelledby="id">
    <h2>
      <button type="button" class="row" :aria-expanded="isOpen" @click="project.savePreference(key, isOpen)">
        <ChevronRight aria-hidden="true" />
        <span :id="id">{{ title }}</span>
        <span v-if="problemCount > 0" class="badge danger">{{ problemCount }} to mend</span>
        <span v-else-if="!isOpen" class="hint truncate">{{ summary }}</span>
      </button>
    </h2>
    <fieldset v-if="isOpen" class="stack" :disabled="project.readOnly"><slot /></fieldset>
  </section>
</template>

<style scoped>
.form-section {
  border-bottom: 1px solid var(--border);
}

h2 > button {
  width: 100%;
  height: 38px;
  padding: 0 var(--space-4) 0 var(--space-3);
  border: 0;
  outline-offset: -2px;
  background: none;
  white-space: nowrap;
  cursor: pointer;
  gap: var(--space-1);
}

h2 svg {
  color: var(--text-muted);
  transition: rotate 0.12s;
}

h2 [aria-expanded='true'] svg {
  rotate: 90deg;
}

h2 :is(.hint, .badge) {
  margin-left: auto;
}

h2 .hint {
  padding-left: var(--space-4);
  font-weight: 400;
}

fieldset {
  min-width: 0;
  margin: 0;
  padding: 0 var(--space-4) var(--space-4);
  border: 0;
  gap: 10px;
}

fieldset :deep(.fields) {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 10px var(--space-2);
}

/* One of a list, such as a cash flow or a portfolio. */
fieldset :deep(.entry) {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  padding-top: 10px;
  border-top: 1px solid var(--border);
}

/* A hint that explains the field to its left. */
fieldset :deep(.fields > p.beside) {
  align-self: end;
}

fieldset :deep(.fields > .double) {
  grid-column: span 2;
}
</style>
