<script setup lang="ts">
/** A view's answer in words. The first sentence is the headline, and the slot takes controls, below it. */
defineProps<{ label: string; sentences: string[] }>();
</script>

<template>
  <section class="finding card inset stack wide" :aria-label="label">
    <div class="words" role="status">
      <p class="headline">{{ sentences[0] }}</p>
      <p v-if="sentences.length > 1" class="muted">{{ sentences.slice(1).join(' ') }}</p>
    </div>
    <slot />
  </section>
</template>

<style scoped>
.finding {
  gap: var(--space-2);
}

.words {
  display: grid;
  gap: 2px;
  overflow-wrap: anywhere;
}

.headline {
  font-size: var(--text-large);
  font-weight: 600;
}
</style>
