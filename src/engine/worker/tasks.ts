import type { TasksApi } from './contract.ts';
import type { Tasks } from '../task-context.ts';
import { affordTasks } from '../afford/tasks.ts';
import { convergenceTasks } from '../convergence/tasks.ts';
import { exportsTasks } from '../exports/tasks.ts';
import { historyTasks } from '../history/tasks.ts';
import { lifeTablesTasks } from '../income/tasks.ts';
import { incomeStudiesTasks } from '../income-studies/tasks.ts';
import { leversTasks } from '../levers/tasks.ts';
import { stressTasks } from '../stress/tasks.ts';

export const TASKS: Tasks<TasksApi> = {
  ...historyTasks,
  ...stressTasks,
  ...exportsTasks,
  ...convergenceTasks,
  ...affordTasks,
  ...leversTasks,
  ...lifeTablesTasks,
  ...incomeStudiesTasks,
};
