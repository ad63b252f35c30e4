import { InputError, type Problem } from '../../core/input-error.ts';
import { checkScenario, checkShape } from '../../core/model/scenario/parse.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { parseJsonFile } from '../../core/text/json.ts';
import { isImpossibleMatrix } from './correlations.ts';

/** Limits that clash and correlations that cannot hold are easier to mend in the form than in the file. */
function isMendable(problem: Problem, document: unknown): boolean {
  const { value: data } = checkShape(document);
  if (!data) return false;
  if (!isImpossibleMatrix(problem))
    return (
      problem.path[0] === 'limits' && ['minTotal', 'maxTotal', undefined].includes(problem.path[1] as string)
    );
  const { assets } = data.market;
  const matrix = ('correlation' in data.market && data.market.correlation) || [];
  return matrix.length === assets.length && matrix.every((row) => row.length === assets.length);
}

/** The scenario as written. Throws an InputError unless the form can show it. */
export function readScenarioFile(bytes: Uint8Array, fileName: string): ScenarioInput {
  const document = parseJsonFile(bytes).value;
  const { problems = [] } = checkScenario(document);
  if (!problems.every((problem) => isMendable(problem, document))) throw new InputError(problems);
  const input = document as ScenarioInput;
  return { ...input, name: input.name ?? fileName.replace(/\.json$/i, '') };
}

export function writeScenarioFile(input: ScenarioInput): Uint8Array {
  return new TextEncoder().encode(`${JSON.stringify(input, undefined, 2)}\n`);
}
