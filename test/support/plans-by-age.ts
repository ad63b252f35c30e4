import fc from 'fast-check';

const life = { model: 'gompertz', modalAge: 89, dispersion: 9 };

export const clientOf61 = {
  format: 1,
  startAge: 61,
  retirementAge: 64,
  endAge: 94,
  stepsPerYear: 1,
  initialWealth: 520_000,
  inflation: 0.02,
  cashFlows: [
    { name: 'Saving', perYear: 8000, toAge: 'retirement' },
    { name: 'Spending', perYear: -32_600, fromAge: 'retirement' },
    { name: 'State pension', perYear: 10_200, fromAge: 67 },
    { name: 'Roof', once: -25_000, atAge: 70 },
  ],
  market: {
    model: 'lognormal',
    cashRate: 0.02,
    assets: [{ name: 'Equity', expectedReturn: 0.07, volatility: 0.16 }],
  },
  risks: [{ measure: 'miss' }],
};

const amount = fc.integer({ min: -900, max: 900 }).map((tens) => 10 * tens + 5);
const growth = fc.constantFrom(0, 0.03);
const between = (min, max, parts) => fc.integer({ min: min * parts, max: max * parts }).map((n) => n / parts);

/** Pots and incomes, with flows inside and outside the plan. Unless `onSteps`, ages fall within steps too. */
export function plansByAge(onSteps: boolean) {
  const age = between(30, 100, onSteps ? 1 : 10);
  const time = fc.oneof(age, fc.constant('retirement'));
  const indexed = fc.boolean();
  const recurring = fc
    .record({ perYear: amount, fromAge: time, toAge: time, growth, indexed }, { requiredKeys: ['perYear'] })
    .filter(({ fromAge, toAge }) => !(toAge <= fromAge));
  const flow = fc.oneof(recurring, fc.record({ once: amount, atAge: time, indexed }));
  return fc
    .record({
      startAge: between(40, 70, onSteps ? 1 : 4),
      retirement: between(55, 72, onSteps ? 1 : 4),
      endAge: between(80, 100, 1),
      stepsPerYear: fc.constantFrom(1, 2, 3, 12),
      cashFlows: fc.array(flow, { maxLength: 5 }),
      pensionAge: age,
      isIncome: fc.boolean(),
    })
    .map(({ retirement, pensionAge, isIncome, ...facts }) => {
      const { risks, ...common } = {
        ...clientOf61,
        retirementAge: undefined,
        ...facts,
        initialWealth: 5e6,
        salary: 43_210,
      };
      if (!isIncome) return { ...common, retirementAge: retirement, targetWealth: 100_000, risks };
      const guaranteed = [{ perYear: 9000, fromAge: pensionAge }];
      return { ...common, income: { fromAge: retirement, guaranteed, life, partner: { age: 57.3, life } } };
    });
}

/** The plan as it had to be written in years: without what lies outside it. */
export function twinInYears({ endAge, ...plan }) {
  const { startAge, income } = plan;
  const years = endAge - startAge;
  const yearOf = (age) => (age === 'retirement' ? (income?.fromAge ?? plan.retirementAge) : age) - startAge;
  const cashFlows = plan.cashFlows.flatMap(({ fromAge = startAge, toAge = endAge, atAge, ...flow }) => {
    if (atAge !== undefined) {
      const atYear = yearOf(atAge);
      return atYear >= 0 && atYear <= years ? [{ ...flow, atYear }] : [];
    }
    const [fromYear, toYear] = [Math.max(0, yearOf(fromAge)), Math.min(years, yearOf(toAge))];
    return fromYear < toYear ? [{ ...flow, fromYear, toYear }] : [];
  });
  const fromToday = income && { income: { ...income, fromAge: Math.max(startAge, income.fromAge) } };
  return { ...plan, years, cashFlows, ...fromToday };
}

/** With years that fall within steps. */
export const plansInYears = fc
  .tuple(plansByAge(true), fc.constantFrom(0, 0.3, 0.5), fc.boolean())
  .map(([byAge, early, statesRetirement]) => {
    const plan = twinInYears(byAge);
    const moved = ([field, value]) => [
      field,
      /^(from|at)Year$/.test(field) ? Math.max(0, value - early) : value,
    ];
    const cashFlows = plan.cashFlows.map((flow) => Object.fromEntries(Object.entries(flow).map(moved)));
    return { ...plan, cashFlows, ...(!statesRetirement && { retirementAge: undefined }) };
  });
