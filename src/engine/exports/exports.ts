import { setImmediate } from 'node:timers/promises';
import { zipSync } from 'fflate';
import { IMAGE_SIZE, type DrawnChart } from '../../core/presentation/report/drawn-chart.ts';
import {
  describeReport,
  describeSheets,
  everyChart,
  type AnySubject,
} from '../../core/presentation/kinds.ts';
import type { ExportFormat, ImageFormat } from '../../core/presentation/report/formats.ts';
import type { ReportSettings } from '../../core/presentation/report/settings.ts';
import { STUDY_PRESENTERS } from '../../core/presentation/studies.ts';
import { resultWithChoice } from '../../core/studies/choice/chosen.ts';
import { STUDY_NAMES } from '../../core/studies/studies.ts';
import type { NamedFile } from '../files/write.ts';
import { captionedSvg, plotSvg } from './chart-image.ts';
import { csvOf } from './csv.ts';
import { fontWarnings } from './font.ts';
import { htmlOf } from './html/html.ts';
import { pngOf } from './png.ts';
import { workbookOf } from './workbook.ts';

export interface Exported {
  content: NamedFile['content'];
  /** What the reader of the file will miss, in plain words. */
  warnings: string[];
}

export interface ExportedFolder {
  files: NamedFile[];
  warnings: string[];
}

export async function exportImage(drawn: DrawnChart, format: ImageFormat): Promise<Exported> {
  const svg = captionedSvg(drawn);
  if (format === 'svg') return { content: svg, warnings: [] };
  return { content: await pngOf(svg), warnings: fontWarnings(svg) };
}

/** Each chart, by the stem of its file names, as SVG and as PNG. */
export async function exportImages(
  charts: [string, DrawnChart][],
  signal?: AbortSignal,
): Promise<ExportedFolder> {
  const files: NamedFile[] = [];
  let text = '';
  for (const [stem, drawn] of charts) {
    // Drawing never waits, so a request to cancel would not otherwise get through.
    await setImmediate(undefined, { signal });
    const svg = captionedSvg(drawn);
    files.push({ name: `${stem}.svg`, content: svg }, { name: `${stem}.png`, content: await pngOf(svg) });
    text += svg;
  }
  return { files, warnings: fontWarnings(text) };
}

function chartFiles(subject: AnySubject, signal?: AbortSignal): Promise<ExportedFolder> {
  const charts = everyChart(subject).map((chart): [string, DrawnChart] => {
    const plots = [plotSvg(chart, IMAGE_SIZE.width, IMAGE_SIZE.height)];
    return [chart.id, { title: chart.title, caption: chart.caption, plots, ...IMAGE_SIZE }];
  });
  return exportImages(charts, signal);
}

function tableFiles(subject: AnySubject): NamedFile[] {
  return describeSheets(subject)
    .flatMap(({ tables }) => Object.entries(tables))
    .map(([stem, table]) => ({ name: `${stem}.csv`, content: csvOf(table) }));
}

function missingSheets({ refusals = {} }: AnySubject): string[] {
  return STUDY_NAMES.flatMap((name) =>
    refusals[name] ? [`The sheet “${STUDY_PRESENTERS[name].label}” is left out. ${refusals[name]}`] : [],
  );
}

export function bytesOf(content: NamedFile['content']): Uint8Array {
  return typeof content === 'string' ? Buffer.from(content) : content;
}

function zipOf(files: NamedFile[]): Uint8Array {
  return zipSync(Object.fromEntries(files.map(({ name, content }) => [name, bytesOf(content)])));
}

export async function exportFile(
  subject: AnySubject,
  format: ExportFormat,
  settings: ReportSettings = {},
  signal?: AbortSignal,
): Promise<Exported> {
  switch (format) {
    case 'pdf': {
      const { pdfOf } = await import('./pdf/pdf.ts');
      const report = describeReport(subject, settings, new Date());
      const warnings = [...report.omissions, ...fontWarnings(JSON.stringify(report))];
      return { content: await pdfOf(report, settings.paper), warnings };
    }
    case 'html': {
      const report = describeReport(subject, settings, new Date());
      return { content: htmlOf(report, settings.paper), warnings: report.omissions };
    }
    case 'xlsx':
      return { content: await workbookOf(describeSheets(subject)), warnings: missingSheets(subject) };
    case 'json':
      return { content: `${JSON.stringify(resultWithChoice(subject))}\n`, warnings: [] };
    case 'tables':
      return { content: zipOf(tableFiles(subject)), warnings: [] };
    case 'charts': {
      const { files, warnings } = await chartFiles(subject, signal);
      return { content: zipOf(files), warnings };
    }
  }
}

const FOLDER_FILES: [string, ExportFormat][] = [
  ['report.pdf', 'pdf'],
  ['report.html', 'html'],
  ['workbook.xlsx', 'xlsx'],
  ['result.json', 'json'],
];

/** Every export. No name in it comes from the user's text. */
export async function exportFolder(subject: AnySubject, signal?: AbortSignal): Promise<ExportedFolder> {
  const inside = (folder: string, files: NamedFile[]): NamedFile[] =>
    files.map(({ name, content }) => ({ name: `${folder}/${name}`, content }));
  const files: NamedFile[] = [];
  const warnings: string[] = [];
  for (const [name, format] of FOLDER_FILES) {
    const exported = await exportFile(subject, format);
    files.push({ name, content: exported.content });
    warnings.push(...exported.warnings);
  }
  // The report has every name that a chart has, so its warnings cover theirs.
  const charts = await chartFiles(subject, signal);
  return {
    files: [...files, ...inside('tables', tableFiles(subject)), ...inside('charts', charts.files)],
    warnings: [...new Set(warnings)],
  };
}
