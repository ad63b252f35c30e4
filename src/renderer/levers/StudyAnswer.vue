<script setup lang="ts">
import type { Progress } from '../../core/progress.ts';
import type { Failure } from '../../core/rpc/failure.ts';
import AppButton from '../controls/AppButton.vue';

/** The first sentence is the headline. The slot takes controls, above it. */
defineProps<{
  label: string;
  sentences?: string[];
  /** Shown until there are sentences. */
  waiting: string;
  isStale: boolean;
  progress?: Progress;
  failure?: Failure;
}>();
defineEmits<{ retry: [] }>();
</script>

<template>
  <section class="study-answer card stack wide" :aria-label="label" :aria-busy="!!progress">
    <progress v-if="progress" :value="progress.fraction" aria-label="Progress" />
    <slot />
    <div v-if="failure" class="callout warning row" role="alert">
      <span class="spacer">{{ failure.message }}</span>
      <AppButton v-if="failure.name !== 'InputError'" @click="$emit('retry')">Try again</AppButton>
    </div>
    <div v-else-if="sentences" :class="['words', { faded: isStale }]" role="status">
      <p class="headline">{{ sentences[0] }}</p>
      <p v-if="sentences.length > 1" class="muted">{{ sentences.slice(1).join(' ') }}</p>
    </div>
    <p v-else class="muted">{{ waiting }}</p>
  </section>
</template>

<style scoped>
.study-answer {
  position: relative;
  gap: var(--space-2);
  padding: var(--space-3) var(--space-4);
  overflow: hidden;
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

.faded {
  opacity: 0.45;
}

/* Along the card's top edge, so that nothing moves when it comes and goes. */
progress {
  position: absolute;
  top: 0;
  left: 0;
  width: 100%;
  height: 3px;
  appearance: none;
}

progress::-webkit-progress-bar {
  background: var(--accent-soft);
}

progress::-webkit-progress-value {
  background: var(--accent);
}
</style>
