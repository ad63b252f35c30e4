import type { GivenDeath } from '../../income/household/model/people.ts';
import type { Drawdown } from '../../income/result/schema.ts';
import { InputError } from '../../input-error.ts';
import { PEOPLE } from '../../model/income/household.ts';
import { isHousehold } from '../../model/income/schema.ts';
import type { Life } from '../../model/life/life.ts';
import { retirementYear } from '../../model/scenario/retirement.ts';
import type { IncomeScenario, Scenario } from '../../model/scenario/schema.ts';
import { stepAt, stepCount } from '../../model/scenario/timeline.ts';
import { formatGivenAmount } from '../../text/amounts.ts';
import { formatDecimal } from '../../text/format.ts';
import { spokenAge } from '../../text/spoken-age.ts';
import { counted, stressCases, type StressCase } from './cases.ts';
import type { Care } from './income-request.ts';
import { lengthened } from './longer-life.ts';
import type { StressRequest } from './request.ts';

/** The death rates of someone that much younger. A table's first rate stands in for the ages before it. */
function younger(life: Life, years: number): Life {
  return life.model === 'gompertz'
    ? { ...life, modalAge: life.modalAge + years }
    : { ...life, deathRates: [...new Array<number>(years).fill(life.deathRates[0]), ...life.deathRates] };
}

/** The plan's end moves too, since nobody is counted as alive beyond it. */
export function livingLonger(scenario: IncomeScenario, years: number): IncomeScenario {
  const { startAge, income } = scenario;
  const { life, partner } = income;
  const guaranteed = income.guaranteed.map((source) =>
    (source.toAge ?? 0) >= startAge + scenario.years ? { ...source, toAge: undefined } : source,
  );
  return {
    ...lengthened(scenario, years),
    startAge,
    income: {
      ...income,
      guaranteed,
      life: life && younger(life, years),
      partner: partner && { ...partner, life: younger(partner.life, years) },
    },
  };
}

function longerLifeCase(scenario: IncomeScenario, years: number): StressCase {
  const { life, partner } = scenario.income;
  const [extra, end] = [counted(years, 'year'), spokenAge(scenario, scenario.startAge + scenario.years)];
  const change = life
    ? `${partner ? 'Each of the couple' : 'The saver'} has the death rates of someone ${extra} younger, and may live past the plan’s end at ${end}.`
    : `The saver lives ${extra} past the plan’s end at ${end}.`;
  return {
    kind: 'longer-life',
    name: `Living ${extra} longer`,
    description: `${change} No strategy provides for those years; planning again in time would do better.`,
    scenario: livingLonger(scenario, years),
  };
}

/** As `stressCases`, where a longer life changes the chances of death. */
export function incomeStressCases(
  scenario: IncomeScenario,
  mix: number[],
  request: StressRequest,
): StressCase[] {
  const { longerLife, ...others } = request;
  const cases = stressCases(scenario, mix, others);
  if (longerLife === undefined) return cases;
  const borrowed = cases.findIndex(({ kind }) => ['bootstrap', 'market', 'uncertain-means'].includes(kind));
  return cases.toSpliced(borrowed < 0 ? cases.length : borrowed, 0, longerLifeCase(scenario, longerLife));
}

/** For the middle of a sentence. Throws an InputError where it is outside the years of income. */
function ageInRetirement(scenario: IncomeScenario, year: number, what: string): string {
  const { startAge, years } = scenario;
  const [age, from, to] = [year, retirementYear(scenario), years].map((time) =>
    formatDecimal(startAge + time),
  );
  if (year >= retirementYear(scenario) && year < years) return spokenAge(scenario, startAge + year);
  throw new InputError(
    `${what} at age ${age} is outside the years of income, which run from age ${from} to ${to}.`,
  );
}

/** Each case has a scenario object of its own, by which its death can be found again. */
export function earlyDeathCases(
  scenario: IncomeScenario,
  year?: number,
): { world: StressCase; death: GivenDeath }[] {
  if (year === undefined) return [];
  const { partner } = scenario.income;
  if (!partner) throw new InputError('An early death needs a plan with a partner.');
  if (!isHousehold(scenario)) {
    throw new InputError(
      'An early death changes nothing in this plan. Give each pension an owner, or say what a survivor needs.',
    );
  }
  const age = ageInRetirement(scenario, year, 'A death');
  const lowerNeeds =
    (scenario.income.needs?.survivor ?? 1) < 1
      ? ' The worth allows for those lower needs, and so can rise.'
      : '';
  return PEOPLE.map((who) => ({
    world: {
      kind: 'early-death',
      name: `The ${who} dies at ${who === 'saver' ? age : spokenAge({ ...scenario, startAge: partner.age }, partner.age + year)}`,
      description: `Both live until then. The ${who === 'saver' ? 'partner' : 'saver'} then inherits every account and has a survivor’s pensions and needs.${lowerNeeds}`,
      scenario: { ...scenario },
    },
    death: { who, atAge: scenario.startAge + year },
  }));
}

export function careCases(scenario: IncomeScenario, care?: Care): StressCase[] {
  if (!care) return [];
  const { perYear, years, year } = care;
  const age = ageInRetirement(scenario, year, 'Care');
  const toYear = Math.min(year + years, scenario.years);
  const cost = { name: 'Care', perYear: -perYear, fromYear: year, toYear, growth: 0, indexed: true };
  return [
    {
      kind: 'care',
      name: `${counted(toYear - year, 'year')} of care from ${age}`,
      description: `Care costs ${formatGivenAmount(perYear, scenario.currency)} a year, unforeseen. Income is what is left after it, and no help from the state or sale of a home is counted.`,
      scenario: { ...scenario, cashFlows: [...scenario.cashFlows, cost] },
    },
  ];
}

/** A strategy of `planned`, consulted only at the steps of `stepped`. Past its own end it repeats its last step. */
export function drawdownAtSteps(drawdown: Drawdown, planned: Scenario, stepped: Scenario): Drawdown {
  const atSteps = <Row>(rows: Row[]): Row[] =>
    Array.from(
      { length: stepCount(stepped) },
      (_, step) => rows[stepAt(planned, step / stepped.stepsPerYear)],
    );
  if ('rule' in drawdown) return { rule: drawdown.rule, mixes: atSteps(drawdown.mixes) };
  const { wealth, draws, weights } = drawdown.policy;
  return { policy: { wealth: atSteps(wealth), draws: atSteps(draws), weights: atSteps(weights) } };
}
