<script setup lang="ts">
import { isolateNames } from '../../core/text/direction.ts';

defineProps<{ warnings: string[] }>();
</script>

<template>
  <details v-if="warnings.length > 0" class="callout warning">
    <summary title="Fold or unfold">
      <span>
        <b v-if="warnings.length > 1">{{ warnings.length }} notes on this result.</b>
        {{ isolateNames(warnings[0]) }}
      </span>
    </summary>
    <p v-for="warning in warnings.slice(1)" :key="warning">{{ isolateNames(warning) }}</p>
  </details>
</template>

<style scoped>
details {
  max-height: 25vh;
  padding-block: var(--space-1);
  overflow-y: auto;
  font-size: var(--text-small);
}

summary {
  margin-left: 1em;
  list-style-position: outside;
  cursor: pointer;
}

p {
  margin: var(--space-1) 0 0 1em;
}

details:not([open]) span {
  display: block;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

b {
  font-weight: 600;
}
</style>
