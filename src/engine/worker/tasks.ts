import { studiesTasks } from '../studies/tasks.ts';
import type { TasksApi } from './contract.ts';
import type { Tasks } from '../task-context.ts';
import { exportsTasks } from '../exports/tasks.ts';
import { historyTasks } from '../history/tasks.ts';
import { lifeTablesTasks } from '../income/tasks.ts';
import { schemeTasks } from '../scheme/tasks.ts';
import { reviewTasks } from '../review/tasks.ts';

export const TASKS: Tasks<TasksApi> = {
  ...historyTasks,
  ...lifeTablesTasks,
  ...studiesTasks,
  ...exportsTasks,
  ...schemeTasks,
  ...reviewTasks,
};
