<script setup lang="ts">
import { computed, nextTick } from 'vue';
import type { FieldPath } from '../../core/input-error.ts';
import { isRounding } from '../../core/model/scenario/remarks.ts';
import AppButton from '../controls/AppButton.vue';
import { fieldName, problemText } from '../plan/problem-words.ts';
import { focusField, useForm } from '../editor/form.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useSessionStore } from '../stores/session.ts';

const layout = useLayoutStore();
const project = useProjectStore();
const runs = useRunStore();
const session = useSessionStore();
const { input, problemsWithin, cautionsWithin } = useForm();

const problems = computed(() => problemsWithin([]));
const caution = computed(() => cautionsWithin([]).find((each) => !isRounding(each)));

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
    <div v-else-if="runs.failure && !session.outage" class="callout danger row" role="alert">
      <p class="spacer"><b>Not solved.</b> {{ runs.failure.message }}</p>
      <AppButton @click="runs.optimise()">Try again</AppButton>
    </div>
    <div v-else-if="runs.isOutOfDate && runs.isIdle" class="callout warning row">
      <p class="spacer">The plan has changed since this result was solved.</p>
      <AppButton :disabled="project.readOnly" @click="runs.restoreInputs()">Restore its inputs</AppButton>
    </div>
    <div v-if="caution" class="callout warning row">
      <p class="spacer">{{ caution.message }}</p>
      <AppButton @click="goTo(caution.path)">Show me</AppButton>
    </div>
  </div>
</template>

<style scoped>
.run-notes {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-1);
  max-height: 30%;
  overflow-y: auto;
  padding: var(--space-3) var(--space-4) 0;
}

.run-notes:empty {
  display: none;
}

.callout {
  padding-block: 6px;
}

b {
  font-weight: 600;
}
</style>
