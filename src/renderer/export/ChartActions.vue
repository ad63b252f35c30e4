<script setup lang="ts">
import { Copy, Download, Image, PenTool } from '@lucide/vue';
import type { Chart } from '../../core/presentation/charts/chart.ts';
import AppButton from '../controls/AppButton.vue';
import AppMenu from '../controls/AppMenu.vue';
import type { MenuEntry } from '../controls/menu-entry.ts';
import { useExportStore } from './export-store.ts';

const props = defineProps<{ chart: Chart }>();
const exporter = useExportStore();

const entries: MenuEntry[] = [
  { label: 'Copy as a picture', icon: Copy, run: () => exporter.copyChart(props.chart) },
  { label: 'Save as PNG', icon: Image, run: () => exporter.saveChart(props.chart, 'png') },
  { label: 'Save as SVG', icon: PenTool, run: () => exporter.saveChart(props.chart, 'svg') },
];
</script>

<template>
  <AppMenu :entries="entries" align="end">
    <AppButton variant="quiet" :icon="Download" :label="`Export chart: ${chart.title}`" />
  </AppMenu>
</template>
