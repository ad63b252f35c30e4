<script setup lang="ts">
import { Braces, ChartLine, FileSpreadsheet, FileText, Mail, Share, Table2 } from '@lucide/vue';
import { computed } from 'vue';
import type { ExportFormat } from '../../core/presentation/report/formats.ts';
import AppButton from '../controls/AppButton.vue';
import AppMenu from '../controls/AppMenu.vue';
import type { MenuEntry } from '../controls/menu-entry.ts';
import { useReviewDialogsStore } from '../review/dialogs-store.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useRunStore } from '../stores/run.ts';
import ReportDialog from './ReportDialog.vue';
import { useExportStore } from './export-store.ts';

const runs = useRunStore();
const exporter = useExportStore();
const notices = useNoticesStore();

async function exportAs(format: ExportFormat): Promise<void> {
  await exporter.exportRun(format).catch((error) => notices.showError(error, 'Nothing was exported.'));
}

const ACTIONS: MenuEntry[] = [
  {
    label: 'Letter to the client…',
    detail: 'PDF or Word',
    icon: Mail,
    run: useReviewDialogsStore().openLetter,
  },
  { label: 'Report…', detail: 'PDF or HTML', icon: FileText, run: exporter.openReport },
  'separator',
  { label: 'Excel workbook', detail: 'XLSX', icon: FileSpreadsheet, run: () => exportAs('xlsx') },
  { label: 'All tables', detail: 'CSV, zipped', icon: Table2, run: () => exportAs('tables') },
  { label: 'All charts', detail: 'SVG and PNG, zipped', icon: ChartLine, run: () => exportAs('charts') },
  { label: 'Result', detail: 'JSON', icon: Braces, run: () => exportAs('json') },
];

const entries = computed<MenuEntry[]>(() => {
  if (exporter.isExporting) return [{ label: 'Cancel the export', run: exporter.cancel }];
  return runs.isOutOfDate ? [{ heading: 'This result is from earlier inputs' }, ...ACTIONS] : ACTIONS;
});
</script>

<template>
  <AppMenu :entries="entries" align="end">
    <AppButton :icon="Share" :disabled="!runs.run">{{
      exporter.isExporting ? 'Exporting…' : 'Export'
    }}</AppButton>
  </AppMenu>
  <ReportDialog v-if="exporter.isReportOpen" />
</template>
