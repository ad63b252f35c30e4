import type { ExportsApi } from '../service/contract/exports.ts';
import type { Tasks } from './context.ts';

export const exportsTasks: Tasks<ExportsApi> = {};
