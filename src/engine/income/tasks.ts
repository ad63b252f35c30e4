import type { Tasks } from '../task-context.ts';
import type { LifeTablesApi } from './contract.ts';

export const lifeTablesTasks: Tasks<LifeTablesApi> = {
  readLifeTables: async ({ source, per }) =>
    (await import('./life-tables.ts')).readLifeTables(source, { per }),
};
