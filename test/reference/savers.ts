// Plans like a planner's, with inflation, lognormal returns and withdrawals, whose optima backward induction can find.
import type { RiskSpec } from '../../src/core/model/risk/measures.ts';
import { parseScenario } from '../../src/core/model/scenario/parse.ts';
import type { Quality, Scenario } from '../../src/core/model/scenario/schema.ts';

const PLANS = {
  saving: { years: 40, initialWealth: 8000, cashFlows: [{ perYear: 6000 }] },
  'saving, then drawing': {
    years: 37,
    initialWealth: 210_000,
    cashFlows: [
      { perYear: 15_000, toYear: 12 },
      { perYear: -17_000, fromYear: 12 },
    ],
  },
  drawing: { years: 30, initialWealth: 500_000, cashFlows: [{ perYear: -20_000 }] },
};

export interface Saver {
  plan: keyof typeof PLANS;
  risk: RiskSpec;
  riskAversion: number;
}

const semivariance = { measure: 'semivariance' } as const;
const cvar = { measure: 'cvar', level: 0.05 } as const;

/** Each λ gives about the middle of its frontier. */
export const SAVERS: Saver[] = [
  { plan: 'saving', risk: semivariance, riskAversion: 1e-5 },
  { plan: 'saving', risk: { measure: 'shortfall', target: 450_000 }, riskAversion: 1.5e-4 },
  { plan: 'saving', risk: cvar, riskAversion: 8 },
  { plan: 'saving, then drawing', risk: semivariance, riskAversion: 8e-6 },
  { plan: 'saving, then drawing', risk: { measure: 'shortfall', target: 100_000 }, riskAversion: 5e-4 },
  { plan: 'saving, then drawing', risk: cvar, riskAversion: 8 },
  { plan: 'drawing', risk: semivariance, riskAversion: 8e-6 },
  { plan: 'drawing', risk: { measure: 'shortfall', target: 0 }, riskAversion: 2e-4 },
  { plan: 'drawing', risk: cvar, riskAversion: 4 },
];

export function saverScenario({ plan, risk, riskAversion }: Saver, quality: Quality = 'standard'): Scenario {
  return parseScenario({
    format: 1,
    ...PLANS[plan],
    stepsPerYear: 1,
    inflation: 0.02,
    market: {
      model: 'lognormal',
      cashRate: 0.03,
      assets: [{ name: 'Equity', expectedReturn: 0.07, volatility: 0.16 }],
    },
    risks: [risk],
    goal: { riskAversion: [riskAversion] },
    solver: { quality },
  });
}
