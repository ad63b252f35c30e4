import type { Reading, ReadOptions } from '../../core/import/reading/reading.ts';

export interface HistoryApi {
  /** The source is a file's bytes, or pasted text. */
  readHistory(request: { name: string; source: Uint8Array | string; options: ReadOptions }): Reading;
}
