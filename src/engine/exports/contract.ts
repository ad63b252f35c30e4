import type { Compared } from '../../core/presentation/charts/compare.ts';
import type { ComparedIncome } from '../../core/presentation/income/compare.ts';
import type { IncomeChoice } from '../../core/presentation/income/subject.ts';
import type { DrawnChart } from '../../core/presentation/report/drawn-chart.ts';
import type { ExportFormat, ImageFormat } from '../../core/presentation/report/formats.ts';
import type { ReportSettings } from '../../core/presentation/report/settings.ts';
import type { Subject } from '../../core/presentation/report/subject.ts';
import type { Choice } from '../../core/presentation/choice/choice.ts';
import type { IncomeStress } from '../../core/studies/income/result.ts';
import type { StressResult } from '../../core/studies/stress/result.ts';
import type { NamedBytes } from '../contract/desktop.ts';

export interface ExportedFile extends NamedBytes {
  /** What the reader of the file will miss, in plain words. */
  warnings: string[];
}

/** The selection, the stress test and the scenarios compared are of the run's own kind. */
export interface ExportRequest {
  format: ExportFormat;
  runId: number;
  /** With a `strategy`, that strategy is the subject of the export. */
  selection: Choice | IncomeChoice;
  /** Why it was chosen, for the first page. The policy that is shown first needs none. */
  reason?: string;
  /** What the scenario is called now: it may have been renamed since the run. */
  name: string;
  settings?: ReportSettings;
  affordQuestion?: Subject['affordQuestion'];
  stress?: StressResult | IncomeStress;
  compared?: Compared[] | ComparedIncome[];
}

export interface ExportsApi {
  exportRun(request: ExportRequest): ExportedFile;
  /** `name` is the scenario's, for the file's name. */
  exportChart(request: { format: ImageFormat; name: string; chart: DrawnChart }): ExportedFile;
}
