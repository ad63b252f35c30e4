import type { Levers } from '../../core/studies/levers/levers.ts';
import type { Choice } from '../../core/presentation/choice/choice.ts';

export interface LeversApi {
  findLevers(request: { runId: number; choice: Choice }): Levers;
}
