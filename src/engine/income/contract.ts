import type { LifeReading, LifeReadOptions } from '../../core/import/life/read.ts';

export interface LifeTablesApi {
  /** The source is a file's bytes, or pasted text. */
  readLifeTables(request: { source: Uint8Array | string } & LifeReadOptions): LifeReading;
}
