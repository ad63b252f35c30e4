<script setup lang="ts">
import { ChevronDown, ChevronRight, FileInput } from '@lucide/vue';
import { ALL_EXAMPLE_NAMES, example } from '../../core/model/scenario/examples.ts';
import AppButton from '../controls/AppButton.vue';
import AppMenu from '../controls/AppMenu.vue';
import { scenarioName } from '../plan/names.ts';
import { newPlanFor, QUESTIONS, type PlanQuestion } from '../plan/questions.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useProjectStore } from '../stores/project.ts';
import { runCommand, startWith } from './commands.ts';

const layout = useLayoutStore();
const project = useProjectStore();

const examples = ALL_EXAMPLE_NAMES.map((name) => ({
  label: scenarioName(example(name)),
  run: () => startWith(example(name)),
}));

function importFile(): Promise<void> {
  layout.asksQuestion = false;
  return runCommand('import-scenario');
}

const start = (question: PlanQuestion): Promise<void> => startWith(newPlanFor(question, navigator.language));
</script>

<template>
  <fieldset class="stack" aria-label="A new scenario" :disabled="project.readOnly">
    <button
      v-for="question in QUESTIONS"
      :key="question.title"
      type="button"
      class="question card inset row"
      @click="start(question)"
    >
      <span class="spacer">
        <span class="title">{{ question.title }}</span>
        <span class="muted">{{ question.description }}</span>
      </span>
      <ChevronRight aria-hidden="true" />
    </button>
    <div class="row">
      <AppMenu :entries="examples">
        <AppButton>Open an example <ChevronDown aria-hidden="true" /></AppButton>
      </AppMenu>
      <AppButton :icon="FileInput" @click="importFile">Import a scenario…</AppButton>
    </div>
  </fieldset>
</template>

<style scoped>
fieldset {
  gap: var(--space-2);
  margin: 0;
  padding: 0;
  border: 0;
}

.question {
  gap: var(--space-4);
  border-color: var(--border-strong);
  text-align: left;
  cursor: pointer;
}

.question:hover:enabled {
  border-color: var(--accent);
  background: var(--accent-soft);
}

.title {
  display: block;
  font-size: var(--text-large);
  font-weight: 600;
}

.row:last-child {
  margin-top: var(--space-2);
}
</style>
