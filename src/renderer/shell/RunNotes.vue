<script setup lang="ts">
import { computed, nextTick } from 'vue';
import type { FieldPath } from '../../core/input-error.ts';
import AppButton from '../controls/AppButton.vue';
import { fieldName, problemText } from '../editing/problem-words.ts';
import { focusField, useForm } from '../editor/form.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';

const layout = useLayoutStore();
const project = useProjectStore();
const run = useRunStore();
const { input, problemsWithin } = useForm();

const problems = computed(() => problemsWithin([]));

async function goTo(path: FieldPath): Promise<void> {
  layout.showsEditor = true;
  await nextTick();
  focusField(path);
}
</script>

<template>
  <div class="run-notes" role="group" aria-label="Notes on the result">
    <div v-if="problems.length > 0" class="callout danger row">
      <p class="spacer">
        <b>{{ fieldName(problems[0].path, input) }}.</b> {{ problemText(problems[0], input) }}
        <template v-if="problems.length > 1">There is more to mend in the plan.</template>
      </p>
      <AppButton @click="goTo(problems[0].path)">Show me</AppButton>
    </div>
    <div v-else-if="run.failure" class="callout danger row" role="alert">
      <p class="spacer"><b>Not solved.</b> {{ run.failure.message }}</p>
      <AppButton @click="run.optimise()">Try again</AppButton>
    </div>
    <div v-else-if="run.isOutOfDate && run.isIdle" class="callout warning row">
      <p class="spacer">The plan has changed since this result was solved.</p>
      <AppButton :disabled="project.readOnly" @click="run.restoreInputs()">Restore its inputs</AppButton>
    </div>
    <p v-for="warning in run.result?.warnings" :key="warning" class="callout warning">{{ warning }}</p>
  </div>
</template>

<style scoped>
.run-notes {
  display: grid;
  flex: none;
  gap: var(--space-1);
  padding: var(--space-3) var(--space-4) 0;
}

.run-notes:empty {
  display: none;
}

.callout {
  padding-block: 6px;
}

.button {
  color: var(--text);
}

b {
  font-weight: 600;
}
</style>
