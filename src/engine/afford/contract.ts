import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import type {
  AffordableAmount,
  AffordQuestion,
  EarliestRetirement,
} from '../../core/studies/afford/afford.ts';

export interface AffordApi {
  affordableAmount(request: { input: ScenarioInput; question: AffordQuestion }): AffordableAmount;
  earliestRetirement(request: { input: ScenarioInput; question: AffordQuestion }): EarliestRetirement;
}
