import { example } from '../src/core/model/scenario/examples.ts';
import { parseScenario } from '../src/core/model/scenario/parse.ts';
import type { Scenario } from '../src/core/model/scenario/schema.ts';
import { Solver } from '../src/engine/solver.ts';
import { lognormalCertaintyEquivalent } from '../test/reference/lognormal-outcome.ts';
import PLANS from '../test/reference/utility-optima.json' with { type: 'json' };
import type { Figure } from './figure.ts';
import { median, medianSeconds } from './timing.ts';

const EDITS = 11;

async function utilityGaps(solver: Solver): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const method of ['auto', 'adjoint']) {
    let largest = -Infinity;
    for (const { scenario: plan, optima } of Object.values(PLANS)) {
      for (const { risk, riskAversion, outcome } of optima) {
        const goal = { riskAversion: [riskAversion] };
        const scenario = parseScenario({ ...plan, risks: [risk], goal, solver: { method } });
        const [{ policy }] = (await solver.solve(scenario, { strategies: ['dynamic'] })).frontiers[0].points;
        const sure = lognormalCertaintyEquivalent(scenario, policy, risk.cushion, riskAversion);
        largest = Math.max(largest, 100 * (1 - sure / outcome.objective));
      }
    }
    const name = `Largest gap under utility: standard, ${method}`;
    figures.push({ name, value: largest, unit: '%', target: { atMost: 0.02 } });
  }
  return figures;
}

/** In a solver that is running already, as the application's is. Each solve has another balance. */
async function firstAnswer(solver: Solver, name: string, plan: Scenario): Promise<Figure> {
  const shares: number[] = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    const start = performance.now();
    let first = Infinity;
    const onResult = (): void => void (first = performance.now());
    const preview = { risk: 0, strategy: 'dynamic' as const, positions: [0.4, 0.5, 0.6], onResult };
    await solver.solve({ ...plan, initialWealth: plan.initialWealth + 1000 * edit }, { preview });
    shares.push((100 * (first - start)) / (performance.now() - start));
  }
  return {
    name: `First answer, of the whole draft: ${name}`,
    value: median(shares),
    unit: '%',
    target: { atMost: 33 },
  };
}

export async function measure(): Promise<Figure[]> {
  const solver = new Solver();
  await solver.startedThreads();
  const draft = parseScenario({ ...example('late-career'), solver: { quality: 'draft' } });
  const shortfall = parseScenario({
    ...draft,
    limits: {},
    risks: [{ measure: 'shortfall', target: 100_000 }],
  });
  const assets = draft.market.assets.map((asset) => ({ ...asset, tradingCost: 0.003 }));
  const charged = parseScenario({ ...draft, market: { ...draft.market, assets, yearsOfEvidence: 30 } });
  const figures = [
    ...(await utilityGaps(solver)),
    await firstAnswer(solver, 'utility in a range', draft),
    await firstAnswer(solver, 'shortfall', shortfall),
  ];
  const [without, withFrictions] = await medianSeconds(
    [draft, charged].map((plan) => () => solver.solve(plan)),
    3,
  );
  await solver.close();
  return [
    ...figures,
    { name: 'A draft with frictions, against one without', value: withFrictions / without, unit: '×' },
  ];
}
