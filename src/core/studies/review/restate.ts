// A plan in a later day's money. What is indexed rises with prices, and a fixed amount stays the same number.
import type { IncomeInput } from '../../model/income/schema.ts';
import { measureOf, type RiskSpec } from '../../model/risk/measures.ts';
import type { ScenarioInput } from '../../model/scenario/schema.ts';

type Risk = NonNullable<ScenarioInput['risks']>[number];

/** To the cent, or to seven digits where that is finer: these amounts go into a form. */
export function roundedAmount(amount: number): number {
  return Number(Math.abs(amount) >= 1000 ? amount.toFixed(2) : amount.toPrecision(7));
}

/** With those of the named fields that it has multiplied by `factor`. */
export function scaled<Holder extends object>(holder: Holder, factor: number, ...fields: string[]): Holder {
  if (factor === 1) return holder;
  const entries = Object.entries(holder).map(([field, value]) => [
    field,
    fields.includes(field) && typeof value === 'number' ? roundedAmount(value * factor) : value,
  ]);
  return Object.fromEntries(entries) as Holder;
}

/** With each field changed that it has, so that one which was left out stays out. */
export function withChanged<Holder extends object>(
  holder: Holder,
  changes: { [Field in keyof Holder]?: (value: NonNullable<Holder[Field]>) => Holder[Field] },
): Holder {
  const entries = (Object.entries(holder) as [keyof Holder, NonNullable<Holder[keyof Holder]>][]).map(
    ([field, value]) => [field, value === undefined || !changes[field] ? value : changes[field](value)],
  );
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Holder;
}

/** Risk aversion weighs a risk against money, so it has the unit of money over the risk's. A relative one has none. */
function riskAversionFactor({ income }: ScenarioInput, risk: Risk | undefined, priceGrowth: number): number {
  return income ? 1 : priceGrowth ** (1 - measureOf((risk ?? { measure: 'variance' }) as RiskSpec).degree);
}

const times = (value: number, factor: number): number => Number((value * factor).toPrecision(10));

function restatedGoals(plan: ScenarioInput, priceGrowth: number): ScenarioInput {
  const { risks = [], goal: shared } = plan;
  const restated = (goal: NonNullable<typeof shared>, risk?: Risk): typeof goal =>
    withChanged(scaled(goal, priceGrowth, 'expectedWealth'), {
      riskAversion: (all) => all.map((one) => times(one, riskAversionFactor(plan, risk, priceGrowth))),
    });
  const [first] = risks.filter((risk) => !risk.goal);
  // One list of risk aversions cannot be restated for risks of different units.
  const needsOwn = (risk: Risk): boolean =>
    shared?.riskAversion !== undefined &&
    riskAversionFactor(plan, risk, priceGrowth) !== riskAversionFactor(plan, first, priceGrowth);
  return withChanged(plan, {
    goal: (goal) => restated(goal, first),
    risks: (all) =>
      all.map((risk) => {
        const goal = risk.goal ?? (needsOwn(risk) ? shared : undefined);
        return {
          ...scaled(risk, priceGrowth, 'target', 'cushion'),
          ...(goal && { goal: restated(goal, risk) }),
        };
      }),
    aim: (aim) =>
      withChanged(scaled(aim, priceGrowth, 'poorCase', 'expectedWealth'), {
        riskAversion: (one) => times(one, riskAversionFactor(plan, risks[aim.risk ?? 0], priceGrowth)),
      }),
  });
}

function restatedIncome(income: IncomeInput, priceGrowth: number): IncomeInput {
  const each =
    (field: string, factor = priceGrowth) =>
    <Item extends object>(items: Item[]): Item[] =>
      items.map((item) => scaled(item, factor, field));
  return withChanged(scaled(income, priceGrowth, 'least', 'most'), {
    guaranteed: (all) =>
      all.map((one) =>
        one.indexed === false
          ? one
          : withChanged(scaled(one, priceGrowth, 'perYear'), { options: each('perYear') }),
      ),
    tax: (tax) => withChanged(tax, { bands: each('above'), jointBands: each('above') }),
    accounts: each('mostIn'),
    ownRule: (rule) => scaled(rule, priceGrowth, 'perYear'),
  });
}

/** `priceGrowth` is the factor by which prices have risen. Balances are left to the caller. */
export function restatedPlan(plan: ScenarioInput, priceGrowth: number): ScenarioInput {
  if (priceGrowth === 1) return plan;
  return withChanged(restatedGoals(scaled(plan, priceGrowth, 'targetWealth', 'salary'), priceGrowth), {
    cashFlows: (flows) =>
      flows.map((flow) => (flow.indexed === false ? flow : scaled(flow, priceGrowth, 'perYear', 'once'))),
    income: (income) => restatedIncome(income, priceGrowth),
    solver: (solver) => scaled(solver, priceGrowth, 'wealthMax'),
  });
}
