import type { HistoryApi } from '../service/contract/history.ts';
import type { Tasks } from './context.ts';

export const historyTasks: Tasks<HistoryApi> = {};
