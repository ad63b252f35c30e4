import type { ConvergenceApi } from '../service/contract/convergence.ts';
import type { Tasks } from './context.ts';

export const convergenceTasks: Tasks<ConvergenceApi> = {};
