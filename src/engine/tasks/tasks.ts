import type { TasksApi } from '../service/contract/service.ts';
import type { Tasks } from './context.ts';
import { convergenceTasks } from './convergence.ts';
import { exportsTasks } from './exports.ts';
import { historyTasks } from './history.ts';
import { stressTasks } from './stress.ts';

export const TASKS: Tasks<TasksApi> = {
  ...historyTasks,
  ...stressTasks,
  ...exportsTasks,
  ...convergenceTasks,
};
