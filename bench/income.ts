import { incomeEffort } from '../src/core/income/effort.ts';
import { mapPoints } from '../src/core/income/result/select.ts';
import type { IncomeResult } from '../src/core/income/result/schema.ts';
import { IncomeInduction } from '../src/core/income/solve/induce.ts';
import { incomePlanFor } from '../src/core/income/valuation/valuation.ts';
import { parseScenario } from '../src/core/model/scenario/parse.ts';
import type { Scenario } from '../src/core/model/scenario/schema.ts';
import { Solver } from '../src/engine/solver.ts';
import { exactWorth } from '../test/reference/income-model.ts';
import { INCOME_PLANS, incomeCase } from '../test/reference/income-optima.ts';
import type { Figure } from './figure.ts';
import { peakMegabytes } from './memory.ts';
import { scenarioOfSize } from './scaling.ts';
import { glidemap, medianSeconds } from './timing.ts';

const LIMIT_MEGABYTES = 1024;
/** In per cent of the best worth. */
const ALLOWED_GAPS = { standard: 0.05, draft: 0.3 };
const SCORING_NODES = 3000;

/** 47 yearly steps from the age of 58, with two assets, a pension and a Gompertz life. */
function saver(solver: Partial<Scenario['solver']>, fields: Partial<Scenario> = {}): Scenario {
  const { scenario } = incomeCase('near-retirement');
  return parseScenario({ ...scenario, goal: { frontierPoints: 7 }, solver, ...fields });
}

function onePolicy(solver: Solver, scenario: Scenario): Promise<unknown> {
  return solver.withSimulator(scenario, {}, (simulator) =>
    new IncomeInduction(simulator, incomeEffort(scenario)).policies(incomePlanFor(simulator), [5]),
  );
}

/** In a process that has solved before, as the application's has, unless from a cold start. */
async function speed(solver: Solver): Promise<Figure[]> {
  const [draft, standard] = [saver({ quality: 'draft' }), saver({ quality: 'standard' })];
  const [policy] = await medianSeconds([() => onePolicy(solver, standard)], 41);
  const [edited, whole, cold] = await medianSeconds(
    [
      () => solver.solveAny(draft),
      () => solver.solveAny(standard),
      () => glidemap(['solve', '-', '--json'], JSON.stringify(standard)),
    ],
    7,
  );
  return [
    { name: 'One standard policy of 47 steps', value: 1000 * policy, unit: 'ms', target: { atMost: 15 } },
    {
      name: 'Draft frontier with rivals, as after an edit',
      value: edited,
      unit: 's',
      target: { atMost: 0.3 },
    },
    { name: 'Standard frontier with rivals', value: whole, unit: 's', target: { atMost: 2 } },
    { name: 'That as a command, from a cold start', value: cold, unit: 's', target: { atMost: 2 } },
  ];
}

async function scaling(solver: Solver): Promise<Figure[]> {
  const goal = { riskAversion: [8, 3] };
  const scenarios = [
    saver({ evaluationPaths: 65_536 }, { goal }),
    saver({ evaluationPaths: 65_536 }, { goal, stepsPerYear: 10 }),
    saver({ evaluationPaths: 655_360 }, { goal }),
  ];
  const [base, ...larger] = await medianSeconds(
    scenarios.map((scenario) => () => solver.solveAny(scenario)),
    5,
  );
  return ['steps', 'paths'].map((dimension, index) => ({
    name: `Ten times the ${dimension}: a whole solve`,
    value: larger[index] / base,
    unit: '×',
    target: { atMost: 10 },
  }));
}

/** The largest share of the best worth that a plan's maps lose, by quadrature. */
async function gaps(solver: Solver): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const name of INCOME_PLANS) {
    for (const [quality, atMost] of Object.entries(ALLOWED_GAPS)) {
      const { scenario, optima } = incomeCase(name, quality);
      const result = (await solver.solveAny(scenario, { rivals: false })) as IncomeResult;
      const lost = mapPoints(result).map(
        ({ policy, riskAversion }, index) =>
          1 - exactWorth(scenario, policy, riskAversion, SCORING_NODES) / optima[index].outcome.worth,
      );
      figures.push({
        name: `Gap: ${name}, ${quality}`,
        value: 100 * Math.max(...lost),
        unit: '%',
        target: { atMost },
      });
    }
  }
  return figures;
}

function retiree(
  steps: number,
  assets: number,
  frontierPoints: number,
  solver: Partial<Scenario['solver']>,
): Scenario {
  return parseScenario({
    ...scenarioOfSize({ paths: 256, steps, assets }, steps / 12),
    startAge: 20,
    cashFlows: [],
    income: { fromAge: 20, least: 1, guaranteed: [{ perYear: 0.5 }] },
    goal: { frontierPoints },
    solver,
  });
}

async function memory(): Promise<Figure[]> {
  const cases = {
    '10⁷ paths': retiree(24, 1, 2, { quality: 'draft', evaluationPaths: 1e7 }),
    '1,200 steps of 20 assets': retiree(1200, 20, 2, { quality: 'standard', evaluationPaths: 8192 }),
    '10⁷ policy values': retiree(1200, 2, 101, { quality: 'draft', evaluationPaths: 256 }),
  };
  const figures: Figure[] = [];
  for (const [name, scenario] of Object.entries(cases)) {
    const value = await peakMegabytes(scenario);
    figures.push({ name: `Peak memory, ${name}`, value, unit: 'MB', target: { atMost: LIMIT_MEGABYTES } });
  }
  return figures;
}

export async function measure(): Promise<Figure[]> {
  const solver = new Solver();
  const figures = [...(await speed(solver)), ...(await scaling(solver)), ...(await gaps(solver))];
  await solver.close();
  return [...figures, ...(await memory())];
}
