import { matchedResult, type Tasks } from '../task-context.ts';
import type { LeversApi } from './contract.ts';
import { findLevers } from './run.ts';

export const leversTasks: Tasks<LeversApi> = {
  async findLevers({ runId, choice }, context) {
    const { risk, point, strategy = 'dynamic' } = choice;
    // Only a rival can be one that was matched to the point.
    const result =
      strategy === 'dynamic'
        ? (await context.project.loadAnyRun({ runId })).result
        : await matchedResult(context, runId, { risk, point });
    return findLevers(context.solver, result, choice, context);
  },
};
