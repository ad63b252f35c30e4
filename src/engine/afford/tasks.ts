import { parseScenario } from '../../core/model/scenario/parse.ts';
import { affordableAmount, earliestRetirement } from '../../core/studies/afford/afford.ts';
import { onPathsOf } from '../on-paths.ts';
import type { Tasks } from '../task-context.ts';
import type { AffordApi } from './contract.ts';

export const affordTasks: Tasks<AffordApi> = {
  affordableAmount: ({ input, question }, context) =>
    affordableAmount(onPathsOf(context.solver, context), parseScenario(input), question, context),
  earliestRetirement: ({ input, question }, context) =>
    earliestRetirement(onPathsOf(context.solver, context), parseScenario(input), question, context),
};
