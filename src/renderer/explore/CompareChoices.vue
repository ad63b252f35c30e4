<script setup lang="ts">
import { computed } from 'vue';
import AppButton from '../controls/AppButton.vue';
import CheckField from '../controls/CheckField.vue';
import { scenarioName } from '../plan/names.ts';
import { useProjectStore } from '../stores/project.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { MOST_OTHERS, useCompareStore } from './compare-store.ts';

const project = useProjectStore();
const scenarios = useScenariosStore();
const compare = useCompareStore();

const candidates = computed(() =>
  compare.candidates.map((record) => {
    const outcome = compare.outcomes.get(record.id);
    const isChosen = compare.others.includes(record);
    const problem = outcome instanceof Error ? outcome.message : undefined;
    const isDraft = !(outcome instanceof Error) && outcome?.scenario.solver.quality === 'draft';
    const badge = isChosen && !outcome ? 'Loading…' : isDraft ? 'Draft' : undefined;
    return { id: record.id, name: scenarioName(record.input), isChosen, problem, badge };
  }),
);

async function compareWithCopy(): Promise<void> {
  const original = scenarios.currentId;
  if (original === undefined) return;
  await scenarios.duplicate(original);
  compare.choose(original, true);
}
</script>

<template>
  <section class="choices card inset stack wide" aria-label="Scenarios to compare">
    <h3>Compare with</h3>
    <div v-if="candidates.length === 0" class="row">
      <p class="muted spacer">
        No other scenario asks this kind of question. Change an input in a copy to see what it does.
      </p>
      <AppButton :disabled="project.readOnly" @click="compareWithCopy">Compare with a copy</AppButton>
    </div>
    <div v-else class="candidates">
      <CheckField
        v-for="{ id, name, isChosen, badge } in candidates"
        :key="id"
        :model-value="isChosen"
        :disabled="!isChosen && compare.others.length === MOST_OTHERS"
        @update:model-value="compare.choose(id, $event)"
      >
        {{ name }} <span v-if="badge" class="badge">{{ badge }}</span>
      </CheckField>
    </div>
    <p v-if="candidates.length > 0 && compare.others.length === 0" class="hint">
      Tick up to {{ MOST_OTHERS }} scenarios to see their frontiers and figures beside this one’s, with the
      inputs that differ.
    </p>
    <template v-for="{ id, name, problem } in candidates" :key="id">
      <p v-if="problem" class="callout warning" role="alert">“{{ name }}” is left out. {{ problem }}</p>
    </template>
    <slot />
  </section>
</template>

<style scoped>
.choices {
  gap: var(--space-2);
}

.candidates {
  display: flex;
  flex-wrap: wrap;
  gap: 0 var(--space-5);
  overflow-wrap: anywhere;
}
</style>
