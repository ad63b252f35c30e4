// Households whose best worth is known from elsewhere.
import optima from './household-optima.json' with { type: 'json' };

export interface KnownHousehold {
  name: string;
  scenario: (typeof optima)[keyof typeof optima]['scenario'] | Record<string, unknown>;
  riskAversion: number;
  worth: number;
}

/** By an induction on a fine grid of three balances, each confirmed by plain simulation. */
const SOLVED = Object.entries(optima).map(
  ([
    name,
    {
      scenario,
      optima: [optimum],
    },
  ]) => ({
    name,
    scenario,
    riskAversion: optimum.riskAversion,
    worth: optimum.outcome.worth,
  }),
);

const { scenario: single } = optima['pension-and-savings'];
const withAccounts = (accounts: object[], income = {}) => ({
  ...single,
  initialWealth: undefined,
  income: { ...single.income, ...income, accounts },
});

/** By the same induction, with 96 nodes for each balance. The first does best to draw several years' income at once. */
const HARD = [
  {
    name: 'past-the-taper',
    scenario: withAccounts(
      [
        { kind: 'deferred', balance: 2_800_000 },
        { kind: 'taxable', balance: 100_000, taxOnReturn: 0.25 },
      ],
      { legacyYears: 4, legacyTax: 0.4 },
    ),
    riskAversion: 2,
    worth: 92_664.7,
  },
  {
    name: 'small-bridge',
    scenario: withAccounts([
      { kind: 'deferred', balance: 110_000, freeShare: 0.25 },
      { kind: 'free', balance: 20_000 },
    ]),
    riskAversion: 8,
    worth: 14_226.2,
  },
];

/** The level income that Owl 2026.8.19 finds by linear programming. Impatience equals the return, so level is best. */
const OWL = {
  name: 'owl',
  scenario: {
    format: 1,
    startAge: 65,
    years: 30,
    stepsPerYear: 1,
    market: {
      model: 'lognormal',
      cashRate: 0.03,
      assets: [{ name: 'Equity', expectedReturn: 0.03, volatility: 0.1, max: 0 }],
    },
    income: {
      fromAge: 65,
      impatience: 0.03,
      tax: { system: 'us', year: 2026 },
      accounts: [
        { kind: 'deferred', balance: 1_600_000 },
        { kind: 'free', balance: 300_000 },
      ],
    },
  },
  riskAversion: 3,
  worth: 86_148.98,
};

export const KNOWN_HOUSEHOLDS: KnownHousehold[] = [...SOLVED, ...HARD, OWL];
export const COUPLE = optima['couple-three-accounts'].scenario;
