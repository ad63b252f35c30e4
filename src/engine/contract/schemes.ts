import type { MemberLayout, MembersRead } from '../../core/import/members/reading.ts';
import type { Figures, SchemeAnalysis, SchemeSummary } from '../../core/scheme/result.ts';
import type { SchemeInput } from '../../core/scheme/scenario.ts';

/** Where a scheme's members came from. */
export interface MemberSource {
  fileName: string;
  /** As ISO 8601. It tells one import from the next. */
  importedAt: string;
  members: number;
  rejectedRows: number;
  layout: MemberLayout;
}

export interface SchemeRecord {
  id: number;
  /** As written. It may have problems. */
  input: SchemeInput;
  source?: MemberSource;
}

export interface SchemesApi {
  listSchemes(): SchemeRecord[];
  createScheme(request: { input: SchemeInput }): SchemeRecord;
  saveScheme(request: { id: number; input: SchemeInput }): void;
  /** For good, with its members and its result. */
  deleteScheme(request: { id: number }): void;
  /** The latest, unless members have been imported since. */
  loadSchemeAnalysis(request: { id: number }): SchemeAnalysis | undefined;
}

/** What the process for slow work asks of the project. */
export interface SchemeStorageApi extends Pick<SchemesApi, 'loadSchemeAnalysis'> {
  loadMembers(request: { id: number }): MembersRead & Pick<MemberSource, 'importedAt'>;
  /** All of them or none. They replace the scheme's members, and its result goes. */
  storeMembers(request: { id: number; fileName: string; read: MembersRead }): MemberSource;
  storeSchemeAnalysis(request: {
    id: number;
    importedAt: string;
    summary: SchemeSummary;
    figures: Figures;
  }): void;
}
