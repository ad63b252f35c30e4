import type { Selection } from '../../core/wealth/result/select.ts';
import type { StressRequest } from '../../core/studies/stress/request.ts';
import type { StressResult } from '../../core/studies/stress/result.ts';

export interface StressApi {
  stress(request: { runId: number; selection: Selection; stresses: StressRequest }): StressResult;
}
