import type { ReportSettings } from '../../core/presentation/report/settings.ts';
import { memberColumns, rejectedTable } from '../../core/presentation/scheme/members.ts';
import { schemeSheets, trusteesReport } from '../../core/presentation/scheme/report.ts';
import { partOf } from '../../core/progress.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import type { SchemeAnalysis } from '../../core/scheme/result.ts';
import { csvOf } from '../exports/csv.ts';
import { fontWarnings } from '../exports/font.ts';
import { htmlOf } from '../exports/html/html.ts';
import { workbookOf } from '../exports/workbook.ts';
import { writeFolder, type StreamedFile } from '../files/write.ts';
import type { SchemeFormat } from './contract.ts';
import { membersCsv, membersWorkbook, MOST_SHEET_ROWS } from './member-files.ts';

interface SchemeExport {
  content: StreamedFile['content'];
  /** What the reader of the file will miss, in plain words. */
  warnings: string[];
}

/** In a workbook. The CSV file has them all. */
const MOST_REJECTED_ROWS = 20_000;

/** Of the time that writing a folder takes. The workbook takes the rest. */
const CSV_SHARE = 0.2;

const FILE_NAMES: Record<SchemeFormat, string> = {
  pdf: 'report.pdf',
  html: 'report.html',
  csv: 'outlook.csv',
  xlsx: 'outlook.xlsx',
  rejected: 'rejected.csv',
};

async function schemeWorkbook(analysis: SchemeAnalysis, options: CallOptions): Promise<SchemeExport> {
  const { summary, members, rejected } = analysis;
  const listed = rejectedTable(rejected.slice(0, MOST_REJECTED_ROWS));
  if (rejected.length > listed.rows.length)
    listed.note = 'These are the first. The CSV file of rejected rows has them all.';
  const sheets = [
    ...schemeSheets(summary),
    ...(rejected.length > 0 ? [{ name: 'Rejected rows', tables: { listed } }] : []),
  ];
  if (members.id.length <= MOST_SHEET_ROWS)
    return { content: membersWorkbook(memberColumns(analysis), sheets, options), warnings: [] };
  const warning =
    'A spreadsheet cannot hold so many rows, so the members’ own figures are only in the CSV file.';
  return { content: await workbookOf(sheets), warnings: [warning] };
}

export async function exportScheme(
  analysis: SchemeAnalysis,
  format: SchemeFormat,
  settings: ReportSettings,
  options: CallOptions,
): Promise<SchemeExport> {
  switch (format) {
    case 'pdf': {
      const { pdfOf } = await import('../exports/pdf/pdf.ts');
      const report = trusteesReport(analysis.summary, settings, new Date());
      return { content: await pdfOf(report, settings.paper), warnings: fontWarnings(JSON.stringify(report)) };
    }
    case 'html':
      return {
        content: htmlOf(trusteesReport(analysis.summary, settings, new Date()), settings.paper),
        warnings: [],
      };
    case 'csv':
      return { content: membersCsv(memberColumns(analysis), options), warnings: [] };
    case 'xlsx':
      return schemeWorkbook(analysis, options);
    case 'rejected':
      return { content: csvOf(rejectedTable(analysis.rejected)), warnings: [] };
  }
}

/**
 * Writes every export, and returns their names and warnings. The list of rejected rows is written even when it is
 * empty, so that none stays from an earlier run.
 */
export async function writeSchemeFolder(
  folder: string,
  analysis: SchemeAnalysis,
  options: CallOptions,
): Promise<Record<'names' | 'warnings', string[]>> {
  const files: (StreamedFile & SchemeExport)[] = [];
  for (const [format, name] of Object.entries(FILE_NAMES)) {
    const part = format === 'csv' ? partOf(options, 0, CSV_SHARE) : partOf(options, CSV_SHARE, 1);
    files.push({ name, ...(await exportScheme(analysis, format as SchemeFormat, {}, part)) });
  }
  await writeFolder(folder, files).catch((error: unknown) => {
    // Cancelling stops a file halfway, which is no failure of the disk.
    options.signal?.throwIfAborted();
    throw error;
  });
  return { names: files.map(({ name }) => name), warnings: files.flatMap(({ warnings }) => warnings) };
}
