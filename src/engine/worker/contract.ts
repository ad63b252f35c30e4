import type { AffordApi } from '../afford/contract.ts';
import type { ConvergenceApi } from '../convergence/contract.ts';
import type { ExportsApi } from '../exports/contract.ts';
import type { HistoryApi } from '../history/contract.ts';
import type { LifeTablesApi } from '../income/contract.ts';
import type { IncomeStudiesApi } from '../income-studies/contract.ts';
import type { LeversApi } from '../levers/contract.ts';
import type { StressApi } from '../stress/contract.ts';

/** Slow work other than solving. It has a process of its own. */
export type TasksApi = HistoryApi &
  StressApi &
  ExportsApi &
  ConvergenceApi &
  AffordApi &
  LeversApi &
  LifeTablesApi &
  IncomeStudiesApi;
