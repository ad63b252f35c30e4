import type { BookEntry } from '../../core/studies/book/entry.ts';
import type { Table } from '../../core/text/table.ts';

export type BookFormat = 'csv' | 'xlsx';

export interface BookApi {
  /** By name, with the figures that are known. It solves nothing. */
  listBook(): BookEntry[];
  /**
   * Works out the missing figures. With `proposals`, also those under assumptions that have changed, and it tries
   * failed clients again. Each figure is kept as it comes, so after a cancel or a restart only the rest are solved.
   */
  solveBook(request: { proposals: boolean }): void;
  /** In one transaction, gives the new assumptions to every client who was solved under them. Returns how many. */
  acceptBook(): number;
  exportBook(request: { format: BookFormat; table: Table }): Uint8Array;
}
