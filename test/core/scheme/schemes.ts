import type { Member } from '../../../src/core/import/members/members.ts';
import { schemeResult } from '../../../src/engine/scheme/run.ts';
import type { Solver } from '../../../src/engine/solver.ts';
import { EQUITY } from '../../support/solving.ts';

/** One asset and no inflation, with any fields or terms replaced. */
export function smallScheme(fields = {}, terms = {}) {
  return {
    format: 1 as const,
    retirementAge: 65,
    stepsPerYear: 1,
    incomeRate: 0.05,
    market: { model: 'lognormal' as const, cashRate: 0.02, assets: [EQUITY] },
    ownStrategy: { mix: { Equity: 1 } },
    scheme: { replacement: 0.5, riskAversion: 5, ...terms },
    solver: { quality: 'draft' as const },
    ...fields,
  };
}

export const member = (fields: Partial<Member> = {}): Member => ({
  id: 'A',
  age: 55,
  pot: 200_000,
  salary: 40_000,
  rate: 0,
  ...fields,
});

export const analyse = (solver: Solver, scheme: object, members: Member[]) =>
  schemeResult(solver, scheme, members, {});
