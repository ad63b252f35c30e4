// Seeded random households over every kind of account, tax and choice.
import { fillSeedWords, nextUniform } from '../../src/core/statistics/random.ts';

const MARKET = {
  model: 'lognormal',
  cashRate: 0.03,
  correlation: [
    [1, 0.15],
    [0.15, 1],
  ],
  assets: [
    { name: 'Equity', expectedReturn: 0.07, volatility: 0.16, fee: 0.003 },
    { name: 'Bonds', expectedReturn: 0.042, volatility: 0.06, fee: 0.002 },
  ],
};

const bands = (...pairs: number[][]) => pairs.map(([above, rate]) => ({ above, rate }));
const TAXES = [
  undefined,
  { system: 'uk', year: 2026 },
  { system: 'scotland', year: 2025 },
  { system: 'us', year: 2026 },
  { system: 'us', year: 2025 },
  { perPerson: true, bands: bands([12_000, 0.2], [50_000, 0.4], [100_000, 0.6], [125_000, 0.45]) },
  { bands: bands([15_000, 0.12], [60_000, 0.3]), jointBands: bands([30_000, 0.12], [120_000, 0.3]) },
];

export function randomHousehold(seed: number, mostYears = 45) {
  const state = new Int32Array(4);
  fillSeedWords(state, [seed]);
  const pick = <Value>(...values: Value[]): Value => values[Math.floor(nextUniform(state) * values.length)];
  const sometimes = <Fields>(chance: number, fields: () => Fields) =>
    nextUniform(state) < chance ? fields() : undefined;

  const startAge = pick(54, 60, 62, 66, 73);
  const fromAge = startAge + pick(0, 0, 0, 3);
  const partner = sometimes(0.65, () => ({
    age: startAge + pick(-7, -3, 0, 2),
    life: { model: 'gompertz', modalAge: 91, dispersion: 9 },
  }));
  const owner = () => (partner ? pick('saver', 'partner') : 'saver');
  const termsByKind = {
    deferred: () => ({
      freeShare: pick(0, 0.25, 0.25),
      ...sometimes(0.25, () => ({ fromAge: pick(57, 60, 65) })),
      ...sometimes(0.2, () => ({ requiredDraws: { fromAge: 73, divisors: [26, 20, 15, 12] } })),
      ...sometimes(0.1, () => ({ freeCashTaken: 240_000 })),
    }),
    free: () => sometimes(0.4, () => ({ mostIn: pick(0, 5000, 20_000) })),
    taxable: () => ({ taxOnReturn: pick(0, 0.15, 0.3) }),
  };
  const accounts = Array.from({ length: pick(1, 2, 3, 3, 4, 5, 6) }, (_, index) => {
    const kind = pick('deferred', 'deferred', 'free', 'taxable') as keyof typeof termsByKind;
    const balance = pick(index === 0 ? 150_000 : 0, 30_000, 120_000, 400_000, 1_200_000);
    return { name: `${kind} ${index + 1}`, kind, balance, owner: owner(), ...termsByKind[kind]() };
  });
  const tax = pick(...TAXES);
  const guaranteed = Array.from({ length: pick(0, 1, 2, 3) }, () => ({
    perYear: pick(6000, 12_000, 28_000),
    fromAge: pick(60, 67, 70),
    owner: owner(),
    ...pick({}, { survivorShare: 0.5 }, { indexed: false }, { kind: 'social-security' }),
    ...sometimes(0.1, () => ({ options: [{ fromAge: 72, perYear: 20_000 }] })),
  }));
  const canBuy = accounts.some((account) => account.kind !== 'deferred' || account.owner === 'saver');
  return {
    format: 1,
    startAge,
    years: Math.min(mostYears, pick(95, 105) - startAge),
    stepsPerYear: pick(1, 1, 1, 1, 2),
    inflation: pick(0, 0.02, 0.03),
    market: MARKET,
    cashFlows: [
      sometimes(0.3, () => ({ perYear: 15_000, toYear: 3, account: pick(undefined, accounts[0].name) })),
      sometimes(0.2, () => ({ once: -20_000, atYear: 6 })),
      sometimes(0.1, () => ({ once: 100_000, atYear: 9 })),
    ].filter((flow) => flow !== undefined),
    goal: { riskAversion: [pick(1, 2, 3, 5, 8, 12)] },
    solver: { quality: 'draft', seed, evaluationPaths: 2048 },
    income: {
      fromAge,
      life: { model: 'gompertz', modalAge: 87, dispersion: 9 },
      partner,
      accounts,
      guaranteed,
      tax,
      needs: sometimes(0.6, () => ({
        survivor: 0.7,
        byAge: [
          { age: 75, share: 1 },
          { age: 85, share: 0.8 },
        ],
      })),
      least: sometimes(0.2, () => pick(10_000, 25_000)),
      most: sometimes(0.15, () => pick(40_000, 80_000)),
      legacyYears: pick(0, 0, 2),
      legacyTax: pick(0, 0.3),
      annuity: sometimes(canBuy ? 0.12 : 0, () => ({
        rate: 0.07,
        atAge: Math.max(66, fromAge + 4),
        survivorShare: 0.5,
      })),
    },
  };
}
