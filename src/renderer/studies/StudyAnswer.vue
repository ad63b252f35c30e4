<script setup lang="ts">
import { computed } from 'vue';
import { STUDY_PRESENTERS } from '../../core/presentation/studies.ts';
import { isolateNames } from '../../core/text/direction.ts';
import AppButton from '../controls/AppButton.vue';
import { watchStudy, type StudyState } from './study.ts';

/** The first sentence is the headline. The slot takes controls, above it. */
const { study } = defineProps<{ study: StudyState; sentences?: string[] }>();
const presenter = computed(() => STUDY_PRESENTERS[study.name]);
watchStudy(study);
</script>

<template>
  <section
    class="study-answer card stack wide"
    :aria-label="presenter.question"
    :aria-busy="!!study.progress"
  >
    <progress v-if="study.progress" :value="study.progress.fraction" aria-label="Progress" />
    <slot />
    <div v-if="study.failure" class="callout warning row" role="alert">
      <span class="spacer">{{ study.failure.message }}</span>
      <AppButton v-if="study.failure.name !== 'InputError'" @click="study.start">Try again</AppButton>
    </div>
    <div v-else-if="sentences" :class="['words', { faded: !study.current }]" role="status">
      <p class="headline">{{ isolateNames(sentences[0]) }}</p>
      <p v-if="sentences.length > 1" class="muted">{{ isolateNames(sentences.slice(1).join(' ')) }}</p>
    </div>
    <p v-else class="muted">{{ presenter.waiting }}</p>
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
