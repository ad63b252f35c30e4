<script setup lang="ts">
import { RotateCcw, Trash2 } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import type { RunSummary } from '../../engine/contract/runs.ts';
import AppButton from '../controls/AppButton.vue';
import AppDialog from '../controls/AppDialog.vue';
import type { MenuEntry } from '../controls/menu-entry.ts';
import { runName } from '../plan/names.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { formatMoment } from './moments.ts';
import SidebarItem from './SidebarItem.vue';

const project = useProjectStore();
const runs = useRunStore();
const runToDelete = shallowRef<RunSummary>();

const rows = computed(() =>
  runs.pastRuns.map((summary) => ({
    summary,
    title: summary.automatic ? 'Latest draft' : `${runName(summary)}, ${summary.quality}`,
    when: formatMoment(summary.createdAt),
  })),
);

function actionsFor(summary: RunSummary): MenuEntry[] {
  const disabled = project.readOnly;
  return [
    { heading: `Seed ${summary.seed}, Glidemap ${summary.version}` },
    {
      label: 'Restore its inputs',
      icon: RotateCcw,
      disabled,
      run: () => runs.open(summary.id).then(runs.restoreInputs),
    },
    { label: 'Delete…', icon: Trash2, disabled, run: () => (runToDelete.value = summary) },
  ];
}

async function remove(): Promise<void> {
  const runId = runToDelete.value?.id;
  runToDelete.value = undefined;
  if (runId !== undefined) await runs.remove(runId);
}
</script>

<template>
  <ul aria-label="Runs">
    <SidebarItem
      v-for="{ summary, title, when } in rows"
      :key="summary.id"
      :name="title"
      :is-current="summary.id === runs.run?.id"
      :actions="actionsFor(summary)"
      @click="runs.open(summary.id)"
    >
      <span class="lines truncate">
        {{ title }}
        <span class="hint">{{ when }}</span>
      </span>
    </SidebarItem>
  </ul>
  <AppDialog
    :open="runToDelete !== undefined"
    title="Delete this run?"
    :width="380"
    @update:open="runToDelete = undefined"
  >
    <p>Its result and its copy of the inputs are removed for good. The scenario stays.</p>
    <template #footer>
      <AppButton @click="runToDelete = undefined">Keep</AppButton>
      <AppButton variant="primary" @click="remove">Delete</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.lines {
  display: grid;
  padding: var(--space-1) 0;
}

.hint {
  font-weight: 400;
}
</style>
