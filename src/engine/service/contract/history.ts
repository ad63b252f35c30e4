import type { Reading, ReadOptions } from '../../../core/history/read/reading.ts';
import type { Selection } from '../../../core/result/select.ts';
import type { StressRequest } from '../../../core/stress/request.ts';
import type { StressResult } from '../../../core/stress/result.ts';

export interface HistoryApi {
  /** The source is a file's bytes, or pasted text. */
  readHistory(request: { name: string; source: Uint8Array | string; options: ReadOptions }): Reading;
  stress(request: { runId: number; selection: Selection; stresses: StressRequest }): StressResult;
}
