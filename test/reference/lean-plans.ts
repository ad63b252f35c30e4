// Random income plans whose money mostly comes late, as a pension or a lump sum.
import { parseScenario } from '../../src/core/model/scenario/parse.ts';
import type { IncomeScenario } from '../../src/core/model/scenario/schema.ts';
import { incomeCase } from './income-optima.ts';

export function leanPlans(count: number): IncomeScenario[] {
  let seed = 20_260;
  const uniform = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const between = (low: number, high: number): number => Math.round(low * (high / low) ** uniform());
  const { market, income } = incomeCase('bridge').scenario;
  return Array.from({ length: count }, (_, index) => {
    const [startAge, wait] = [between(52, 66), between(1, 12)];
    const isPension = index % 2 === 0;
    return parseScenario({
      format: 1,
      startAge,
      years: 100 - startAge,
      stepsPerYear: index % 5 === 0 ? 2 : 1,
      initialWealth: between(300, 200_000),
      inflation: 0.02,
      cashFlows: isPension ? [] : [{ once: between(100_000, 2_000_000), atYear: wait }],
      market,
      income: {
        fromAge: startAge,
        guaranteed: isPension ? [{ perYear: between(8000, 80_000), fromAge: startAge + wait }] : [],
        life: uniform() < 0.7 ? income.life : undefined,
        tax: uniform() < 0.3 ? { bands: [{ above: 12_000, rate: 0.25 }] } : undefined,
        legacyYears: uniform() < 0.2 ? 2 : 0,
      },
      goal: { riskAversion: [12, 4, 1.5] },
      solver: { quality: 'draft', evaluationPaths: 1024 },
    }) as IncomeScenario;
  });
}

/** The years until the late money comes. */
export function leanYearCount({ startAge, cashFlows: [flow], income }: IncomeScenario): number {
  return flow && 'once' in flow ? flow.atYear : (income.guaranteed[0].fromAge ?? startAge) - startAge;
}
