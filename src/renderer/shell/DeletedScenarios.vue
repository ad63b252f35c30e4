<script setup lang="ts">
import { RotateCcw, Trash2 } from '@lucide/vue';
import { ref } from 'vue';
import type { DeletedScenario } from '../../engine/contract/projects.ts';
import AppButton from '../controls/AppButton.vue';
import AppDialog from '../controls/AppDialog.vue';
import { scenarioName } from '../plan/names.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useProjectStore } from '../stores/project.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { formatMoment } from './moments.ts';

const layout = useLayoutStore();
const project = useProjectStore();
const scenarios = useScenariosStore();
const isOpen = ref(false);
const isConfirming = ref(false);

function open(): void {
  isOpen.value = true;
  isConfirming.value = false;
}

function describe({ deletedAt, runCount }: DeletedScenario): string {
  const runs = runCount === 0 ? '' : `, with ${runCount} ${runCount === 1 ? 'run' : 'runs'}`;
  return `Deleted ${formatMoment(deletedAt)}${runs}`;
}

async function restore(id: string): Promise<void> {
  await scenarios.restore(id);
  isOpen.value = false;
  layout.showPage();
}

async function empty(): Promise<void> {
  await scenarios.erase(scenarios.deleted.map(({ id }) => id));
  isOpen.value = false;
}
</script>

<template>
  <AppButton v-if="scenarios.deleted.length > 0" variant="quiet" :icon="Trash2" @click="open">
    Deleted ({{ scenarios.deleted.length }})
  </AppButton>
  <AppDialog
    v-model:open="isOpen"
    title="Deleted scenarios"
    description="They stay in this project, and in any copy of it, until you empty this list."
  >
    <ul aria-label="Deleted scenarios">
      <li v-for="scenario in scenarios.deleted" :key="scenario.id" class="row">
        <span class="lines spacer">
          <bdi class="truncate">{{ scenarioName(scenario) }}</bdi>
          <span class="hint">{{ describe(scenario) }}</span>
        </span>
        <AppButton
          :icon="RotateCcw"
          :label="`Restore ${scenarioName(scenario)}`"
          :disabled="project.readOnly"
          @click="restore(scenario.id)"
        >
          Restore
        </AppButton>
      </li>
    </ul>
    <template #footer>
      <template v-if="isConfirming">
        <p class="spacer" role="alert">Erase them and their runs for good?</p>
        <AppButton variant="primary" @click="empty">Erase</AppButton>
      </template>
      <AppButton :disabled="project.readOnly" @click="isConfirming = !isConfirming">
        {{ isConfirming ? 'Keep' : 'Empty the list…' }}
      </AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
ul {
  margin: 0;
  padding: 0;
  list-style: none;
}

li {
  padding: var(--space-2) 0;
}

li + li {
  border-top: 1px solid var(--border);
}

.lines {
  display: grid;
  justify-items: start;
  min-width: 0;
}

bdi {
  max-width: 100%;
}
</style>
