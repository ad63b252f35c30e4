import type { ExportsApi } from '../exports/contract.ts';
import type { HistoryApi } from '../history/contract.ts';
import type { LifeTablesApi } from '../income/contract.ts';
import type { ReviewApi } from '../review/contract.ts';
import type { SchemeTasksApi } from '../scheme/contract.ts';
import type { StudiesApi } from '../studies/contract.ts';

/** Slow work other than solving. It has a process of its own. */
export type TasksApi = HistoryApi & LifeTablesApi & StudiesApi & ExportsApi & ReviewApi & SchemeTasksApi;
