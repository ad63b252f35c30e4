// A household's guaranteed incomes, and the tax returns that they start.
import type { Alive, Person } from '../../../model/income/household.ts';
import type { GuaranteedIncome } from '../../../model/income/schema.ts';
import type { IncomeScenario } from '../../../model/scenario/schema.ts';
import { bandsBeyond, curveOfBands, type Band } from '../../../model/tax/bands.ts';
import type { ClaimOption } from '../../../model/tax/claiming.ts';
import type { TaxDate } from '../../../model/tax/system.ts';
import { taxSystemOf } from '../../../model/tax/systems.ts';
import { totalOf } from '../../../statistics/sum.ts';
import { ageOf, holderOf, livingIn, saverAgeWhen } from './people.ts';

/** [guaranteed income]: the age of the option that is claimed, or null for the income's own terms. */
export type ClaimAges = (number | null)[];

/** A survivor has the other's Social Security from this age. */
const SURVIVOR_BENEFIT_AGE = 60;

/** The terms that an income may be claimed on, by rising age. Its own are among them, with a `claimAge` of null. */
export function claimOptionsOf(
  scenario: IncomeScenario,
  { fromAge, perYear, owner = 'saver', options = [], pinned }: GuaranteedIncome,
): (ClaimOption & { claimAge: number | null })[] {
  if (options.length === 0) return [];
  const listed = options.map((option) => ({ ...option, claimAge: option.fromAge }));
  const ownAge = fromAge ?? ageOf(scenario, owner, 0) + scenario.income.fromAge - scenario.startAge;
  const twin = listed.find((option) => option.fromAge === ownAge);
  const isOwnOffered = pinned || (twin ? twin.perYear === perYear : fromAge !== undefined);
  const own = { fromAge: ownAge, perYear, claimAge: null };
  return (isOwnOffered ? [own, ...listed.filter((option) => option !== twin)] : listed).sort(
    (a, b) => a.fromAge - b.fromAge,
  );
}

/** The incomes as they are claimed, in the saver's ages. */
export function claimedIncomes(scenario: IncomeScenario, claimAges: ClaimAges): GuaranteedIncome[] {
  return scenario.income.guaranteed.map((income, index) => {
    const {
      fromAge,
      toAge,
      perYear,
      owner = 'saver',
    } = {
      ...income,
      ...income.options?.find((option) => option.fromAge === claimAges[index]),
    };
    const inSaverAge = (age?: number): number | undefined =>
      age === undefined ? age : saverAgeWhen(scenario, owner, age);
    return { ...income, perYear, fromAge: inSaverAge(fromAge), toAge: inSaverAge(toAge) };
  });
}

/** [income]: what each pays in a state, given what it pays while everybody lives. */
export function paidIn(
  scenario: IncomeScenario,
  incomes: GuaranteedIncome[],
  { step, state, whole }: { step: number; state: Alive; whole: number[] },
): number[] {
  const isLiving = ({ owner = 'saver' }: GuaranteedIncome): boolean => holderOf(owner, state) === owner;
  const followsRule = (income: GuaranteedIncome): boolean =>
    income.kind === 'social-security' && income.survivorShare === undefined;
  const totalWhere = (test: (income: GuaranteedIncome) => boolean): number =>
    totalOf(whole.filter((_, index) => test(incomes[index])));
  const own = totalWhere((income) => income.kind === 'social-security' && isLiving(income));
  const left = totalWhere((income) => followsRule(income) && !isLiving(income));
  const mayInherit = state !== 'both' && ageOf(scenario, state, step) >= SURVIVOR_BENEFIT_AGE;
  return incomes.map((income, index) => {
    if (isLiving(income)) return whole[index];
    if (followsRule(income)) return mayInherit && left > own ? whole[index] * (1 - own / left) : 0;
    return whole[index] * (income.survivorShare ?? (income.owner ? 0 : 1));
  });
}

export interface TaxReturn {
  /** On the guaranteed incomes alone. */
  owed: number;
  /** On whatever is added to them. */
  bands: Band[];
}

export function taxDateAt({ stepsPerYear, inflation }: IncomeScenario, step: number): TaxDate {
  return { yearsOn: step / stepsPerYear, inflation };
}

/** One for the household, or the saver's and then the partner's. `taxed` is [income]. */
export function returnsOf(
  scenario: IncomeScenario,
  incomes: GuaranteedIncome[],
  { step, state, taxed }: { step: number; state: Alive; taxed: number[] },
): TaxReturn[] {
  const { tax } = scenario.income;
  const system = taxSystemOf(tax);
  const living = livingIn(state);
  const incomeOf = (people: Person[], isBenefit: boolean): number =>
    totalOf(
      taxed.filter((_, index) => {
        const { owner = 'saver', kind } = incomes[index];
        return people.includes(holderOf(owner, state)) && Boolean(system && kind) === isBenefit;
      }),
    );
  const returns = (system?.isPerPerson ?? tax?.perPerson) ? living.map((person) => [person]) : [living];
  return returns.map((people) => {
    const filers = people.map((person) => ({
      age: ageOf(scenario, person, step),
      socialSecurity: incomeOf([person], true),
    }));
    const bands = people.length === 2 && tax?.jointBands?.length ? tax.jointBands : (tax?.bands ?? []);
    const curve = system?.curve(filers, taxDateAt(scenario, step)) ?? curveOfBands(bands);
    const income = incomeOf(people, false);
    return { owed: curve.owed(income), bands: bandsBeyond(curve, income) };
  });
}
