import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Chart } from '../../core/presentation/charts/chart.ts';
import { PALETTES } from '../../core/presentation/charts/palette.ts';
import { IMAGE_SIZE, PRINT_FONT_STACK } from '../../core/presentation/report/drawn-chart.ts';
import type { ExportFormat, ImageFormat } from '../../core/presentation/report/formats.ts';
import type { ReportSettings } from '../../core/presentation/report/settings.ts';
import { isCancellation } from '../../core/rpc/failure.ts';
import type { ExportedFile } from '../../engine/exports/contract.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { saveFile } from '../transport/files.ts';
import { service } from '../transport/service.ts';
import { useExportSubject } from './subject.ts';

/** Turns the point on show, or one of its charts, into a file. */
export const useExportStore = defineStore('export', () => {
  const runs = useRunStore();
  const scenarios = useScenariosStore();
  const subject = useExportSubject();
  const notices = useNoticesStore();

  const isReportOpen = shallowRef(false);
  const underWay = shallowRef<AbortController>();
  const isExporting = computed(() => underWay.value !== undefined);
  const scenarioName = computed(() => scenarios.input?.name ?? runs.run?.result.scenario.name ?? '');

  function openReport(): void {
    if (runs.run) isReportOpen.value = true;
    else notices.show({ text: 'There is no result to report on yet.' });
  }

  watch(
    () => scenarios.currentId,
    () => (isReportOpen.value = false),
    { flush: 'sync' },
  );

  function showWarnings({ warnings }: ExportedFile): void {
    for (const text of warnings) notices.show({ tone: 'warning', text });
  }

  /** Whether it was saved. The user may dismiss the system's dialog. */
  async function save(file: ExportedFile): Promise<boolean> {
    const place = await saveFile({ name: file.name, bytes: file.bytes });
    if (place === undefined) return false;
    notices.show({ text: `Exported ${place}.` });
    showWarnings(file);
    return true;
  }

  /** Whether a file was saved. Throws what went wrong. */
  async function exportRun(format: ExportFormat, settings?: ReportSettings): Promise<boolean> {
    if (!runs.run || !subject.value || underWay.value) return false;
    const { signal } = (underWay.value = new AbortController());
    const request = {
      format,
      settings,
      runId: runs.run.id,
      name: scenarioName.value,
      ...subject.value.request,
    };
    try {
      return await save(await service.exportRun(request, { signal }));
    } catch (error) {
      if (isCancellation(error)) return false;
      throw error;
    } finally {
      underWay.value = undefined;
    }
  }

  function cancel(): void {
    underWay.value?.abort();
  }

  /** In the colours for paper and at a fixed size, whatever the window's theme and size. */
  async function imageOf(chart: Chart, format: ImageFormat): Promise<ExportedFile> {
    const { chartSvg } = await import('../../core/presentation/charts/svg.ts');
    const plot = chartSvg(chart, { ...IMAGE_SIZE, palette: PALETTES.print, fontFamily: PRINT_FONT_STACK });
    const drawn = { title: chart.title, caption: chart.caption, plots: [plot], ...IMAGE_SIZE };
    return service.exportChart({ format, name: scenarioName.value, chart: drawn });
  }

  async function saveChart(chart: Chart, format: ImageFormat): Promise<void> {
    try {
      await save(await imageOf(chart, format));
    } catch (error) {
      notices.showError(error, 'The chart was not exported.');
    }
  }

  async function copyChart(chart: Chart): Promise<void> {
    const image = imageOf(chart, 'png');
    const blob = image.then(
      ({ bytes }) => new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'image/png' }),
    );
    try {
      // The clipboard must be asked during the click, so it gets a promise of the picture.
      await navigator.clipboard.write([new ClipboardItem({ 'image/png': blob })]);
      notices.show({ text: 'The chart is on the clipboard.' });
      showWarnings(await image);
    } catch (error) {
      notices.showError(error, 'The chart was not copied.');
    }
  }

  return {
    isReportOpen,
    openReport,
    isExporting,
    scenarioName,
    subject,
    exportRun,
    cancel,
    save,
    saveChart,
    copyChart,
  };
});
