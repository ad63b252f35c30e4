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
import SidebarItem from './SidebarItem.vue';

const WHEN = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  year: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
});

const project = useProjectStore();
const runs = useRunStore();
const doomed = shallowRef<RunSummary>();

const rows = computed(() =>
  runs.pastRuns.map((summary) => ({
    summary,
    title: summary.automatic ? 'Latest draft' : `${runName(summary)}, ${summary.quality}`,
    when: WHEN.format(new Date(summary.createdAt)),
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
    { label: 'Delete…', icon: Trash2, disabled, run: () => (doomed.value = summary) },
  ];
}

async function remove(): Promise<void> {
  const runId = doomed.value?.id;
  doomed.value = undefined;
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
    :open="doomed !== undefined"
    title="Delete this run?"
    :width="380"
    @update:open="doomed = undefined"
  >
    <p>Its result and its copy of the inputs are removed for good. The scenario stays.</p>
    <template #footer>
      <AppButton @click="doomed = undefined">Keep</AppButton>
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
