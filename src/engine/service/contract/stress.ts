import type { Selection } from '../../../core/result/select.ts';
import type { StressRequest } from '../../../core/stress/request.ts';
import type { StressResult } from '../../../core/stress/result.ts';

export interface StressApi {
  stress(request: { runId: number; selection: Selection; stresses: StressRequest }): StressResult;
}
