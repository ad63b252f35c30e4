import type { Handlers } from '../../core/rpc/calls.ts';
import { acceptBook } from '../book/accept.ts';
import { readBook } from '../book/read.ts';
import { solveBook } from '../book/solve.ts';
import type { BookApi } from '../contract/book.ts';
import type { Launch } from '../processes/supervisor.ts';
import type { Workspace } from './workspace.ts';

export function bookHandlers(workspace: Workspace, launch: Launch): Handlers<BookApi> {
  return {
    listBook: () => readBook(workspace.file).map(({ entry }) => entry),
    solveBook: ({ proposals }, call) => solveBook(workspace.file, { ...call, launch, proposals }),
    acceptBook: () => acceptBook(workspace.file),
    exportBook: async ({ format, table }) => (await import('../book/export.ts')).exportBook(format, table),
  };
}
