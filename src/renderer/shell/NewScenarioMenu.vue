<script setup lang="ts">
import { FileInput, FilePlus } from '@lucide/vue';
import { example, EXAMPLE_NAMES } from '../../core/model/scenario/examples.ts';
import AppMenu from '../controls/AppMenu.vue';
import type { MenuEntry } from '../controls/menu-entry.ts';
import { scenarioName } from '../plan/names.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { runCommand } from './commands.ts';

const scenarios = useScenariosStore();

const entries: MenuEntry[] = [
  { label: 'Blank plan', icon: FilePlus, run: () => runCommand('new-scenario') },
  { label: 'Import…', icon: FileInput, detail: 'JSON', run: () => runCommand('import-scenario') },
  'separator',
  { heading: 'From an example' },
  ...EXAMPLE_NAMES.map((name) => ({
    label: scenarioName(example(name)),
    run: () => scenarios.create(example(name)),
  })),
];
</script>

<template>
  <AppMenu :entries="entries"><slot /></AppMenu>
</template>
