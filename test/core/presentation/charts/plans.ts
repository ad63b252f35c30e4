const asset = (name, expectedReturn, volatility, more = {}) => ({
  name,
  expectedReturn,
  volatility,
  ...more,
});

const market = (assets, correlation = 0.2) => ({
  model: 'lognormal',
  cashRate: 0.02,
  assets,
  correlation: assets.map((_, i) => assets.map((_, j) => (i === j ? 1 : correlation))),
});

/** A plan that solves in a moment. */
export const smallPlan = (changes = {}) => ({
  format: 1,
  name: 'Saver',
  currency: 'EUR',
  startAge: 50,
  years: 10,
  stepsPerYear: 1,
  initialWealth: 100_000,
  targetWealth: 200_000,
  cashFlows: [{ name: 'Contributions', perYear: 5000 }],
  market: market([asset('Equity', 0.07, 0.16), asset('Bonds', 0.035, 0.06)]),
  goal: { frontierPoints: 5 },
  ownStrategy: { name: 'Half and half', mix: { Equity: 0.5, Bonds: 0.5 } },
  solver: { quality: 'draft', evaluationPaths: 8192 },
  ...changes,
});

const plain = (changes) =>
  smallPlan({ ownStrategy: undefined, targetWealth: undefined, goal: { frontierPoints: 3 }, ...changes });

export const HOSTILE_NAME = '<img src=x onerror=alert(1)> {a|b} & "c"';

export const AWKWARD_PLANS = {
  'one point': plain({ goal: { riskAversion: [0.00002] } }),
  'a certain outcome': plain({
    cashFlows: [],
    inflation: 0.02,
    years: 30,
    market: { ...market([asset('Equity', 0.07, 0.16, { max: 0 })]), cashRate: 0 },
  }),
  'always running out': plain({ cashFlows: [{ perYear: -60_000 }] }),
  'nothing to invest': plain({ initialWealth: 0, cashFlows: [] }),
  'starting from nothing': plain({ initialWealth: 0 }),
  'one step': plain({ years: 1 }),
  '20 assets with long names': plain({
    years: 4,
    market: market(
      Array.from({ length: 20 }, (_, i) =>
        asset(
          `Global diversified sustainable infrastructure and property fund, series ${i + 1}`,
          0.04 + i / 500,
          0.08 + i / 120,
          { max: 0.12 },
        ),
      ),
    ),
  }),
  'shorting and leverage': plain({
    limits: { maxTotal: 2 },
    market: market(
      [asset('Equity', 0.08, 0.16, { max: 2 }), asset('Dear fund', 0.01, 0.15, { min: -0.5 })],
      0.6,
    ),
  }),
  'no age, and money of size 1': plain({
    startAge: undefined,
    currency: undefined,
    initialWealth: 1,
    cashFlows: [{ perYear: 0.1 }],
  }),
  'money of size 10⁹': plain({
    initialWealth: 4e9,
    risks: [{ measure: 'cvar' }, { measure: 'shortfall', target: 5e9 }],
  }),
  'names like markup': plain({
    market: market([asset(HOSTILE_NAME, 0.07, 0.16), asset('__proto__', 0.035, 0.06)]),
    ownStrategy: { name: 'Glide map', mix: { [HOSTILE_NAME]: 0.5 } },
  }),
};
