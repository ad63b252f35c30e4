<script setup lang="ts">
import { Copy, FileOutput, LoaderCircle, Pencil, Trash2 } from '@lucide/vue';
import { nextTick, ref, useTemplateRef } from 'vue';
import type { MenuEntry } from '../controls/menu-entry.ts';
import { scenarioName } from '../plan/names.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useProjectStore } from '../stores/project.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { useSolvingStore } from '../stores/solving.ts';
import { runCommand } from './commands.ts';
import { keysOf } from './shortcuts.ts';
import SidebarItem from './SidebarItem.vue';

const layout = useLayoutStore();
const project = useProjectStore();
const scenarios = useScenariosStore();
const solver = useSolvingStore();
const list = useTemplateRef('list');
const renamedId = ref<string>();

async function focusCurrent(): Promise<void> {
  await nextTick();
  const item = list.value?.querySelector<HTMLElement>('input, [aria-current]');
  item?.focus();
  if (item instanceof HTMLInputElement) item.select();
}

function startRenaming(id: string): Promise<void> {
  scenarios.select(id);
  if (!project.readOnly) renamedId.value = id;
  return focusCurrent();
}

function finishRenaming(event: Event): void {
  const name = (event.target as HTMLInputElement).value.trim();
  if (renamedId.value === scenarios.currentId && name !== '') scenarios.set(['name'], name);
  renamedId.value = undefined;
}

async function remove(id: string): Promise<void> {
  solver.cancel(id);
  await scenarios.remove(id);
  await focusCurrent();
}

function show(id: string): void {
  scenarios.select(id);
  layout.isDrawerOpen = false;
}

function exportScenario(id: string): Promise<void> {
  scenarios.select(id);
  return runCommand('export-scenario');
}

function actionsFor(id: string): MenuEntry[] {
  const disabled = project.readOnly;
  return [
    { label: 'Rename', icon: Pencil, detail: 'F2', disabled, run: () => startRenaming(id) },
    {
      label: 'Duplicate',
      icon: Copy,
      detail: keysOf('duplicate-scenario'),
      disabled,
      run: () => scenarios.duplicate(id),
    },
    { label: 'Export…', icon: FileOutput, detail: 'JSON', run: () => exportScenario(id) },
    'separator',
    { label: 'Delete', icon: Trash2, disabled, run: () => remove(id) },
  ];
}
</script>

<template>
  <ul ref="list" aria-label="Scenarios">
    <template v-for="{ id, input } in scenarios.records" :key="id">
      <li v-if="id === renamedId">
        <input
          class="input"
          :value="input.name"
          maxlength="200"
          aria-label="New name"
          @blur="finishRenaming"
          @keydown.enter.prevent="(finishRenaming($event), focusCurrent())"
          @keydown.esc.stop="((renamedId = undefined), focusCurrent())"
        />
      </li>
      <SidebarItem
        v-else
        :name="scenarioName(input)"
        :is-current="id === scenarios.currentId"
        :actions="actionsFor(id)"
        :tabindex="id === scenarios.currentId ? 0 : -1"
        @click="show(id)"
        @dblclick="startRenaming(id)"
        @keydown.f2="startRenaming(id)"
        @keydown.delete="$event.repeat || remove(id)"
        @keydown.up.prevent="runCommand('previous-scenario').then(focusCurrent)"
        @keydown.down.prevent="runCommand('next-scenario').then(focusCurrent)"
      >
        <span class="truncate">{{ scenarioName(input) }}</span>
        <LoaderCircle v-if="solver.jobs.get(id)?.automatic === false" class="turning" aria-hidden="true" />
      </SidebarItem>
    </template>
  </ul>
</template>

<style scoped>
.input {
  height: 30px;
}

.turning {
  animation: turn 1.2s linear infinite;
}

@keyframes turn {
  to {
    rotate: 360deg;
  }
}
</style>
