import { InputError, type Problem } from '../../input-error.ts';
import { checkScenario } from '../../model/scenario/parse.ts';
import { parseShape } from '../../model/fields/shape-problems.ts';
import { stepCount } from '../../model/scenario/timeline.ts';
import { policyFits } from '../../model/policy/policy.ts';
import { resultSchema, type Result } from './schema.ts';

function policyProblems({ scenario, frontiers }: Result): Problem[] {
  const steps = stepCount(scenario);
  const assets = scenario.market.assets.length;
  const message = `does not fit the scenario's ${steps} steps and ${assets} assets, or its nodes do not rise.`;
  return frontiers.flatMap(({ points }, frontier) =>
    points.flatMap(({ policy }, point) =>
      policyFits(policy, steps, assets)
        ? []
        : [{ path: ['frontiers', frontier, 'points', point, 'policy'], message }],
    ),
  );
}

/** A stored result, checked. Throws an InputError. */
export function parseResult(input: unknown): Result {
  if (typeof input !== 'object' || input === null || !('frontiers' in input)) {
    throw new InputError('This is not a result. "glidemap solve SCENARIO --json" writes one.');
  }
  if ('format' in input && typeof input.format === 'number' && input.format > 1) {
    throw new InputError(
      `This result has format ${input.format}, from a newer Glidemap. This one reads format 1.`,
    );
  }
  const shaped = parseShape(resultSchema, input);
  if (shaped.problems) throw new InputError(shaped.problems);
  const scenario = checkScenario(shaped.value.scenario);
  if (scenario.problems) {
    throw new InputError(
      scenario.problems.map(({ path, message }) => ({ path: ['scenario', ...path], message })),
    );
  }
  const result = { ...shaped.value, scenario: scenario.value };
  const problems = policyProblems(result);
  if (problems.length > 0) throw new InputError(problems.slice(0, 1));
  return result;
}
