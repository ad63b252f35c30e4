<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue';
import { useTemplateRef, computed } from 'vue';
import { stressPresenter } from '../../core/presentation/stress/presenter.ts';
import AppButton from '../controls/AppButton.vue';
import type { StudyState } from '../studies/study.ts';
import StudyAnswer from '../studies/StudyAnswer.vue';
import StressChoices from './StressChoices.vue';

/** The slot takes the panels of the result's own kind. */
const { study } = defineProps<{ study: StudyState<'stress'> }>();

const shown = computed(() => (study.failure ? undefined : study.shown));
const sentences = computed(() => {
  if (!shown.value) return undefined;
  const { answer, chosen } = shown.value;
  return [...stressPresenter.present(answer, chosen).sentences, ...answer.notes];
});

const choices = useTemplateRef('choices');
function showChoices(): void {
  const card: HTMLElement | undefined = choices.value?.$el;
  card?.scrollIntoView();
  card?.querySelector('input')?.focus();
}
</script>

<template>
  <div class="panels">
    <StudyAnswer :study="study" :sentences="sentences">
      <header class="row">
        <h3 class="spacer">{{ stressPresenter.question }}</h3>
        <AppButton variant="quiet" :icon="SlidersHorizontal" @click="showChoices"
          >Change the stresses</AppButton
        >
      </header>
    </StudyAnswer>
    <slot v-if="shown" :stress="shown.answer" :chosen="shown.chosen" :faded="!study.current" />
    <StressChoices ref="choices" class="wide" :cases="study.shown?.answer.cases ?? []" />
  </div>
</template>
