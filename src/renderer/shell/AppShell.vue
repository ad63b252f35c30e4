<script setup lang="ts">
import ResultsPane from '../explore/ResultsPane.vue';
import ExportMenu from '../export/ExportMenu.vue';
import BootstrapFields from '../history/BootstrapFields.vue';
import HistoryImport from '../history/HistoryImport.vue';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { useThemeStore } from '../stores/theme.ts';
import { service } from '../transport/service.ts';

const scenarios = useScenariosStore();
useRunStore();
useThemeStore();
void service
  .startup()
  .then(({ project, preferences }) => Object.assign(useProjectStore(), { project, preferences }));
</script>

<template>
  <main v-if="scenarios.input">
    <ExportMenu />
    <HistoryImport />
    <BootstrapFields v-if="scenarios.input.market.model === 'bootstrap'" />
    <ResultsPane />
  </main>
</template>
