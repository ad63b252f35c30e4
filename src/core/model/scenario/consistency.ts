import type { Problem } from '../../input-error.ts';
import { marketProblems } from '../market/models.ts';
import { incomeProblems } from './income-problems.ts';
import { mixProblems } from './mix-problems.ts';
import { ADJOINT_SETTINGS, methodOf, type ShapedScenario } from './schema.ts';
import { timeProblems } from './time-problems.ts';

function* assetNameProblems({ market }: ShapedScenario): Generator<Problem> {
  const names = market.assets.map((asset) => asset.name);
  for (const [index, name] of names.entries()) {
    if (names.indexOf(name) === index) continue;
    yield {
      path: ['market', 'assets', index, 'name'],
      message: `two assets are called "${name}". Rename one.`,
    };
  }
}

function* solverProblems({ solver, portfolios }: ShapedScenario): Generator<Problem> {
  const given = ADJOINT_SETTINGS.filter((setting) => solver[setting] !== undefined);
  if (solver.method === 'induction' && given.length > 0) {
    const message = 'is a setting of the adjoint search. Leave it out, or choose the method "adjoint".';
    yield { path: ['solver', given[0]], message };
  } else if (portfolios && methodOf(solver) === 'adjoint') {
    const message =
      'the adjoint search cannot choose among model portfolios. Leave this out, or the portfolios.';
    yield { path: ['solver', solver.method === 'adjoint' ? 'method' : given[0]], message };
  }
}

/** What is wrong between the fields of a scenario whose every field is valid by itself. */
export function consistencyProblems(scenario: ShapedScenario): Problem[] {
  return [
    ...timeProblems(scenario),
    ...assetNameProblems(scenario),
    ...mixProblems(scenario),
    ...marketProblems(scenario.market, scenario.stepsPerYear),
    ...(scenario.income ? incomeProblems(scenario) : solverProblems(scenario)),
  ];
}
