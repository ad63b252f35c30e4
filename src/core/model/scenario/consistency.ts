import type { FieldPath, Problem } from '../../input-error.ts';
import { marketProblems } from '../market/models.ts';
import { formatList } from '../../text/format.ts';
import { boundaryAt } from './cash-flows.ts';
import { incomeProblems } from './income-problems.ts';
import { mixProblems } from './mix-problems.ts';
import { ADJOINT_SETTINGS, methodOf, type ShapedScenario } from './schema.ts';
import { STEP_TOLERANCE, stepCount } from './timeline.ts';

const years = (value: number): number => Number(value.toFixed(4));

function* horizonProblems(scenario: ShapedScenario): Generator<Problem> {
  const { stepsPerYear } = scenario;
  const steps = scenario.years * stepsPerYear;
  if (stepCount(scenario) >= 1 && Math.abs(steps - stepCount(scenario)) <= STEP_TOLERANCE) return;
  const options = [Math.floor(steps), Math.ceil(steps)].filter((count) => count > 0);
  const nearest = formatList(
    options.map((count) => String(years(count / stepsPerYear))),
    'or',
  );
  yield {
    path: ['years'],
    message: `must be a whole number of steps at ${stepsPerYear} a year: try ${nearest}.`,
  };
}

function* flowProblems(scenario: ShapedScenario): Generator<Problem> {
  const { stepsPerYear, startAge } = scenario;
  const ages = startAge === undefined ? '' : ` (age ${startAge} to ${years(startAge + scenario.years)})`;
  for (const [index, flow] of scenario.cashFlows.entries()) {
    const at = (...field: FieldPath): FieldPath => ['cashFlows', index, ...field];
    const isOneOff = flow.once !== undefined;
    if (isOneOff === (flow.perYear !== undefined)) {
      yield {
        path: at(),
        message: 'needs either "perYear" (recurring) or "once" (a one-off), and not both.',
      };
      continue;
    }
    for (const field of isOneOff ? (['fromYear', 'toYear', 'growth'] as const) : (['atYear'] as const)) {
      if (flow[field] === undefined) continue;
      yield { path: at(field), message: `does not apply to a ${isOneOff ? 'one-off' : 'recurring'} flow.` };
    }
    if (isOneOff && flow.atYear === undefined) yield { path: at('atYear'), message: 'is missing.' };

    const outside = (['fromYear', 'toYear', 'atYear'] as const).filter((field) => {
      const year = flow[field] ?? 0;
      return year < 0 || boundaryAt(year, stepsPerYear) > stepCount(scenario);
    });
    for (const field of outside) {
      const message = `year ${flow[field]} is outside the plan, which runs from year 0 to ${scenario.years}${ages}.`;
      yield { path: at(field), message };
    }
    const { fromYear = 0, toYear = scenario.years } = flow;
    if (isOneOff || outside.length > 0) continue;
    if (boundaryAt(fromYear, stepsPerYear) >= boundaryAt(toYear, stepsPerYear)) {
      const message = `no step starts from year ${fromYear} up to year ${toYear}, so this flow would never be paid. It must end at least a step after it starts.`;
      yield { path: at(flow.toYear === undefined ? 'fromYear' : 'toYear'), message };
    }
  }
}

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
    ...horizonProblems(scenario),
    ...flowProblems(scenario),
    ...assetNameProblems(scenario),
    ...mixProblems(scenario),
    ...marketProblems(scenario.market, scenario.stepsPerYear),
    ...(scenario.income ? incomeProblems(scenario) : solverProblems(scenario)),
  ];
}
