import { parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { BONDS, EQUITY } from '../../support/solving.ts';

export const GOMPERTZ = { model: 'gompertz', modalAge: 85, dispersion: 9 };

/** A short, quick income plan as it is written, with any fields replaced. */
export function incomeInput(income = {}, fields = {}) {
  return {
    format: 1,
    startAge: 70,
    years: 20,
    stepsPerYear: 1,
    initialWealth: 300_000,
    inflation: 0.02,
    market: { model: 'lognormal', cashRate: 0.02, assets: [EQUITY, { ...BONDS, fee: 0.002 }] },
    goal: { riskAversion: [4] },
    solver: { quality: 'draft', evaluationPaths: 4096 },
    ...fields,
    income: { fromAge: 70, ...income },
  };
}

export const incomeScenario = (income = {}, fields = {}) => parseScenario(incomeInput(income, fields));

/** Everything that a plan can have, but for an annuity. Its cost is more than some paths can meet. */
export const FULL_PLAN = incomeScenario(
  {
    fromAge: 71,
    guaranteed: [
      { perYear: 9000, fromAge: 74 },
      { perYear: 5000, indexed: false, toAge: 80 },
    ],
    least: 26_000,
    most: 34_000,
    life: GOMPERTZ,
    partner: {
      age: 66,
      life: {
        model: 'table',
        fromAge: 60,
        deathRates: Array.from({ length: 40 }, (_, year) => 0.01 * 1.1 ** year),
      },
    },
    tax: {
      bands: [
        { above: 10_000, rate: 0.2 },
        { above: 25_000, rate: 0.4 },
      ],
      freeShare: 0.25,
    },
    legacyYears: 0.1,
    impatience: 0.02,
    ownRule: { rule: 'guardrails', drawRate: 0.09, band: 0.15, change: 0.05 },
  },
  {
    stepsPerYear: 2,
    cashFlows: [
      { perYear: 8000, toYear: 1 },
      { once: -25_000, atYear: 15 },
    ],
    ownStrategy: {
      glidePath: [
        { age: 70, mix: { Equity: 0.9 } },
        { age: 85, mix: { Equity: 0.3, Bonds: 0.5 } },
      ],
    },
    solver: { quality: 'draft', evaluationPaths: 1024 },
  },
);
