import type { MemberOptions, MemberPreview } from '../../core/import/members/reading.ts';
import type { ReportSettings } from '../../core/presentation/report/settings.ts';
import type { SchemeAnalysis } from '../../core/scheme/result.ts';
import type { SchemeInput } from '../../core/scheme/scenario.ts';
import type { NamedBytes } from '../contract/desktop.ts';
import type { MemberSource } from '../contract/schemes.ts';

/** The trustees' report, the members' figures, and the rows that could not be used. */
export type SchemeFormat = 'pdf' | 'html' | 'csv' | 'xlsx' | 'rejected';

export interface SchemeTasksApi {
  previewMembers(request: { bytes: Uint8Array; options: MemberOptions }): MemberPreview;
  importMembers(request: { id: number; file: NamedBytes; options: MemberOptions }): MemberSource;
  /** Analyses the stored members, and stores the result. */
  analyseScheme(request: { id: number; input: SchemeInput }): SchemeAnalysis;
  /** `name` and `notes` are the scheme's now: they may have been edited since it was analysed. */
  exportScheme(request: {
    id: number;
    name: string;
    notes?: string;
    format: SchemeFormat;
    settings?: ReportSettings;
  }): NamedBytes & { warnings: string[] };
}
