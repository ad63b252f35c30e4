import type { IncomeResult } from '../src/core/income/result/schema.ts';
import { parseScenario } from '../src/core/model/scenario/parse.ts';
import { Solver } from '../src/engine/solver.ts';
import { householdFaults } from '../test/reference/household-rules.ts';
import { randomHousehold } from '../test/reference/random-households.ts';
import type { Figure } from './figure.ts';

const HOUSEHOLDS = 100;

export async function measure(): Promise<Figure[]> {
  const solver = new Solver();
  let faulty = 0;
  try {
    for (let seed = 1; seed <= HOUSEHOLDS; seed++) {
      const result = (await solver.solveAny(parseScenario(randomHousehold(seed)))) as IncomeResult;
      const [fault] = await householdFaults(solver, result);
      if (fault) console.log(`  Household ${seed}: ${fault}`);
      if (fault) faulty++;
    }
  } finally {
    await solver.close();
  }
  return [
    {
      name: `Of ${HOUSEHOLDS} random households, those with a fault`,
      value: faulty,
      unit: '',
      target: { atMost: 0 },
    },
  ];
}
