<script setup lang="ts">
import { Plus } from '@lucide/vue';
import AppButton from '../controls/AppButton.vue';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { runCommand } from './commands.ts';
import DeletedScenarios from './DeletedScenarios.vue';
import PastRuns from './PastRuns.vue';
import ScenarioList from './ScenarioList.vue';

const project = useProjectStore();
const runs = useRunStore();
</script>

<template>
  <nav class="sidebar" aria-label="Project" data-pane="sidebar">
    <div class="heading">
      <h2 class="hint">Scenarios</h2>
      <AppButton
        variant="quiet"
        :icon="Plus"
        label="New scenario"
        :disabled="project.readOnly"
        @click="runCommand('new-scenario')"
      />
    </div>
    <ScenarioList />
    <template v-if="runs.pastRuns.length > 0">
      <div class="heading later"><h2 class="hint">Runs of this scenario</h2></div>
      <PastRuns />
    </template>
    <DeletedScenarios />
  </nav>
</template>

<style scoped>
.sidebar {
  flex: none;
  width: 208px;
  padding: 0 var(--space-2) var(--space-2);
  overflow-y: auto;
  border-right: 1px solid var(--border);
  background: var(--surface-sunken);
}

.heading {
  display: flex;
  align-items: center;
  justify-content: space-between;
  height: var(--bar-height);
  padding-left: var(--space-2);
}

.later {
  height: 32px;
  margin-top: var(--space-4);
}

.sidebar :deep(ul) {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 1px;
  margin: 0;
  padding: 0;
  list-style: none;
}
</style>
