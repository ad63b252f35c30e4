<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue';
import { useTemplateRef } from 'vue';
import type { Progress } from '../../core/progress.ts';
import type { Failure } from '../../core/rpc/failure.ts';
import type { StressedCase } from '../../core/studies/stress/result.ts';
import AppButton from '../controls/AppButton.vue';
import StressChoices from './StressChoices.vue';

/** The first sentence of `answer` is the headline. The slot takes the panels between it and the choice of stresses. */
defineProps<{
  stress?: { cases: Pick<StressedCase, 'name' | 'description'>[]; notes: string[] };
  answer: string[];
  isStale: boolean;
  progress?: Progress;
  failure?: Failure;
}>();
defineEmits<{ retry: [] }>();

const choices = useTemplateRef('choices');
function showChoices(): void {
  const card: HTMLElement | undefined = choices.value?.$el;
  card?.scrollIntoView();
  card?.querySelector('input')?.focus();
}
</script>

<template>
  <div class="panels">
    <section
      class="answer card stack wide"
      aria-label="What if the assumptions are wrong?"
      :aria-busy="!!progress"
    >
      <header class="row">
        <h3 class="spacer">What if the assumptions are wrong?</h3>
        <template v-if="progress">
          <span class="hint truncate">{{ progress.activity }}</span>
          <progress :value="progress.fraction" aria-label="Progress of the stresses" />
        </template>
        <AppButton variant="quiet" :icon="SlidersHorizontal" @click="showChoices">
          Change the stresses
        </AppButton>
      </header>
      <div v-if="failure" class="callout danger row" role="alert">
        <span class="spacer">{{ failure.message }}</span>
        <AppButton v-if="failure.name !== 'InputError'" @click="$emit('retry')">Try again</AppButton>
      </div>
      <template v-else-if="stress">
        <p :class="['headline', { faded: isStale }]" role="status">{{ answer[0] }}</p>
        <p v-if="answer.length > 1" :class="{ faded: isStale }">{{ answer.slice(1).join(' ') }}</p>
        <p v-for="note in stress.notes" :key="note" class="hint">{{ note }}</p>
      </template>
      <p v-else class="muted">
        The chosen policy and its rivals are valued again, unchanged, where the assumptions are wrong.
      </p>
    </section>
    <slot />
    <StressChoices ref="choices" class="wide" :cases="stress?.cases ?? []" />
  </div>
</template>

<style scoped>
.answer {
  align-content: start;
  gap: var(--space-2);
  padding: var(--space-2) var(--space-4) var(--space-3);
}

.headline {
  font-size: var(--text-large);
  font-weight: 600;
}

.faded {
  opacity: 0.45;
}

progress {
  width: 140px;
}
</style>
