import type { DrawnChart } from '../../core/presentation/report/drawn-chart.ts';
import type { ExportFormat, ImageFormat } from '../../core/presentation/report/formats.ts';
import type { ReportSettings } from '../../core/presentation/report/settings.ts';
import type { Chosen } from '../../core/studies/choice/chosen.ts';
import type { Labels } from '../../core/studies/choice/labels.ts';
import type { StudyAnswers, StudyRequests } from '../../core/studies/studies.ts';
import type { NamedBytes } from '../contract/desktop.ts';

export interface ExportedFile extends NamedBytes {
  /** What the reader of the file will miss, in plain words. */
  warnings: string[];
}

/** The selection, the answers and the scenarios compared are of the run's own kind. */
export interface ExportRequest {
  format: ExportFormat;
  runId: number;
  /** With a `strategy`, that strategy is the subject of the export. */
  selection: Chosen['selection'];
  /** Why it was chosen, for the first page. The policy that is shown first needs none. */
  reason?: string;
  rule?: string;
  /** What the scenario is called now: it may have been renamed since the run. */
  name: string;
  /** Today's, where they differ from the run's. */
  labels?: Labels;
  settings?: ReportSettings;
  /** Those that the window has worked out already. */
  answers?: Partial<StudyAnswers>;
  /** For the studies that the export has to run. */
  requests?: Partial<StudyRequests>;
  compared?: (Chosen & { name: string })[];
}

export interface ExportsApi {
  exportRun(request: ExportRequest): ExportedFile;
  /** `name` is the scenario's, for the file's name. */
  exportChart(request: { format: ImageFormat; name: string; chart: DrawnChart }): ExportedFile;
}
