import type { Handlers } from '../../core/rpc/calls.ts';
import type { SchemesApi, SchemeStorageApi } from '../contract/schemes.ts';
import type { Transactions } from './connection.ts';
import { SchemeStore } from './scheme-store.ts';

/** `workspace.file` is whichever project is open when a call comes. */
export function schemeHandlers(workspace: { file: Transactions }): Handlers<SchemesApi & SchemeStorageApi> {
  const store = (): SchemeStore => new SchemeStore(workspace.file);
  return {
    listSchemes: () => store().list(),
    createScheme: ({ input }) => store().create(input),
    saveScheme: ({ id, input }) => store().save(id, input),
    deleteScheme: ({ id }) => store().delete(id),
    loadSchemeAnalysis: ({ id }) => store().analysis(id),
    loadMembers: ({ id }) => store().members(id),
    storeMembers: ({ id, fileName, read }) => store().replaceMembers(id, fileName, read),
    storeSchemeAnalysis: ({ id, importedAt, summary, figures }) =>
      store().storeAnalysis(id, importedAt, summary, figures),
  };
}
