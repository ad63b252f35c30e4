import type { ReportSettings } from '../../core/presentation/report/settings.ts';
import { memberColumns, rejectedTable } from '../../core/presentation/scheme/members.ts';
import { schemeSheets, trusteesReport } from '../../core/presentation/scheme/report.ts';
import type { SchemeAnalysis } from '../../core/scheme/result.ts';
import { csvOf } from '../exports/csv.ts';
import type { Exported, ExportedFolder } from '../exports/exports.ts';
import { fontWarnings } from '../exports/font.ts';
import { htmlOf } from '../exports/html/html.ts';
import { workbookOf } from '../exports/workbook.ts';
import type { SchemeFormat } from './contract.ts';
import { membersCsv, membersWorkbook, MOST_SHEET_ROWS } from './member-files.ts';

/** In a workbook. The CSV file has them all. */
const MOST_REJECTED_ROWS = 20_000;

const FILE_NAMES: Record<SchemeFormat, string> = {
  pdf: 'report.pdf',
  html: 'report.html',
  csv: 'outlook.csv',
  xlsx: 'outlook.xlsx',
  rejected: 'rejected.csv',
};

async function schemeWorkbook(analysis: SchemeAnalysis, signal?: AbortSignal): Promise<Exported> {
  const { summary, members, rejected } = analysis;
  const listed = rejectedTable(rejected.slice(0, MOST_REJECTED_ROWS));
  if (rejected.length > listed.rows.length)
    listed.note = 'These are the first. The CSV file of rejected rows has them all.';
  const sheets = [
    ...schemeSheets(summary),
    ...(rejected.length > 0 ? [{ name: 'Rejected rows', tables: { listed } }] : []),
  ];
  if (members.id.length <= MOST_SHEET_ROWS)
    return { content: await membersWorkbook(memberColumns(analysis), sheets, signal), warnings: [] };
  const warning =
    'A spreadsheet cannot hold so many rows, so the members’ own figures are only in the CSV file.';
  return { content: await workbookOf(sheets), warnings: [warning] };
}

export async function exportScheme(
  analysis: SchemeAnalysis,
  format: SchemeFormat,
  settings: ReportSettings = {},
  signal?: AbortSignal,
): Promise<Exported> {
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
      return { content: await membersCsv(memberColumns(analysis), signal), warnings: [] };
    case 'xlsx':
      return schemeWorkbook(analysis, signal);
    case 'rejected':
      return { content: csvOf(rejectedTable(analysis.rejected)), warnings: [] };
  }
}

/** Every export. The list of rejected rows is written even when it is empty, so that none stays from an earlier run. */
export async function schemeFolder(analysis: SchemeAnalysis, signal?: AbortSignal): Promise<ExportedFolder> {
  const folder: ExportedFolder = { files: [], warnings: [] };
  for (const [format, name] of Object.entries(FILE_NAMES)) {
    const { content, warnings } = await exportScheme(analysis, format as SchemeFormat, {}, signal);
    folder.files.push({ name, content });
    folder.warnings.push(...warnings);
  }
  return folder;
}
