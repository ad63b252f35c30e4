// What a household can afford: a level income, scaled by its needs, that lasts for life with a given chance.
import type { IncomeResult } from '../../income/result/schema.ts';
import { mapPoint } from '../../income/result/select.ts';
import { InputError } from '../../input-error.ts';
import { incomeSchedule } from '../../model/scenario/income-schedule.ts';
import { isContribution, possibleRetirementYears, retiringIn } from '../../model/scenario/retirement.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import type { Watched } from '../../progress.ts';
import type { Estimate } from '../../statistics/estimate.ts';
import type { OnPaths } from '../on-paths.ts';
import { solveAnyOn } from '../solve-any.ts';
import { findFlow } from './question.ts';

/** One value of what is sought, with the chance that the income then lasts. */
export interface AffordTrial {
  /** An income or a saving, a year in today's money; or the saver's age at retirement. */
  value: number;
  chance: Estimate;
}

export interface HouseholdAffordability {
  kind: 'household';
  sought: 'income' | 'saving' | 'retirement';
  wantedChance: number;
  /** The income that must last, where it is not what is sought: the plan's floor. */
  income?: number;
  /** The saving that is sought, as an index into the plan's cash flows. */
  flow?: { index: number; name: string };
  /** Null where nothing that was tried has the chance. */
  answer: AffordTrial | null;
  /** Whether the answer is the boldest value that could be tried, so that a bolder one may do too. */
  isAtLimit: boolean;
  /** Everything that was tried, by rising value. */
  trials: AffordTrial[];
}

export function isOfHousehold(answer: object): answer is HouseholdAffordability {
  return 'sought' in answer;
}

interface Search extends Pick<HouseholdAffordability, 'sought' | 'income' | 'flow'> {
  /** From the boldest to the safest. */
  values: number[];
  planAt(value: number): IncomeScenario;
}

/** With spending fixed, this only weighs a deep shortfall against a likely one. */
const RISK_AVERSION = 3;
/** Amounts are tried in steps of this ratio. */
const STEP = 1.01;

/** Amounts of three significant figures, rising. */
function amountsBetween(least: number, most: number): number[] {
  const length = Math.ceil(Math.log(most / least) / Math.log(STEP)) + 1;
  return [...new Set(Array.from({ length }, (_, index) => Number((least * STEP ** index).toPrecision(3))))];
}

/** The plan with no aim but to pay this income. What it draws and holds is still solved. */
function spending(scenario: IncomeScenario, perYear: number): IncomeScenario {
  const { limits, ownStrategy, income, solver } = scenario;
  return {
    ...scenario,
    ownStrategy: limits.around === 'own' ? ownStrategy : undefined,
    goal: { riskAversion: [RISK_AVERSION] },
    solver: { ...solver, quality: 'draft', evaluationPaths: 4096 },
    income: { ...income, least: perYear, most: perYear, legacyYears: 0, impatience: 0, ownRule: undefined },
  };
}

function floorOf({ income: { least } }: IncomeScenario): number {
  if (least) return least;
  throw new InputError('Give the plan an income floor first: it is the income that must last.');
}

function incomeSearch(scenario: IncomeScenario): Search {
  const { allCashIncome } = incomeSchedule(scenario);
  const values = amountsBetween(allCashIncome / 30, 4 * allCashIncome).reverse();
  return { sought: 'income', values, planAt: (perYear) => spending(scenario, perYear) };
}

function savingSearch(scenario: IncomeScenario, wanted: string | number): Search {
  const [income, flow] = [floorOf(scenario), findFlow(scenario, wanted)];
  if (flow.perYear !== 0 && !isContribution(scenario, flow))
    throw new InputError(
      `"${flow.name}" is not saving before retirement. Leave the flow out to find the most to spend.`,
    );
  const planAt = (perYear: number): IncomeScenario =>
    spending(
      {
        ...scenario,
        cashFlows: scenario.cashFlows.map((one, index) => (index === flow.index ? { ...one, perYear } : one)),
      },
      income,
    );
  const values = [0, ...amountsBetween(income / 100, 5 * income)];
  return { sought: 'saving', income, flow: { index: flow.index, name: flow.name }, values, planAt };
}

function retirementSearch(scenario: IncomeScenario): Search {
  const values = possibleRetirementYears(scenario).map((year) => scenario.startAge + year);
  if (values.length === 0) throw new InputError('Income has started, so there is no retirement to move.');
  const income = floorOf(scenario);
  return {
    sought: 'retirement',
    income,
    values,
    planAt: (age) => spending(retiringIn(scenario, age - scenario.startAge), income),
  };
}

/** Bisects, with a draft solve of each value on the same markets. */
export async function affordHousehold(
  onPaths: OnPaths,
  scenario: IncomeScenario,
  { chance, flow, retirement }: { chance: number; flow?: string | number; retirement?: boolean },
  { onProgress }: Watched,
): Promise<HouseholdAffordability> {
  const { values, planAt, ...asked } = retirement
    ? retirementSearch(scenario)
    : flow === undefined
      ? incomeSearch(scenario)
      : savingSearch(scenario, flow);
  const trials: AffordTrial[] = [];
  let answer: AffordTrial | null = null;
  for (let [low, high] = [0, values.length]; low < high;) {
    onProgress?.({
      fraction: trials.length / Math.ceil(Math.log2(values.length + 1)),
      activity: 'Trying each value',
    });
    const middle = (low + high) >> 1;
    const result = (await solveAnyOn(onPaths, planAt(values[middle]), { rivals: false })) as IncomeResult;
    const { value: below = 1, standardError = 0 } = mapPoint(result, 0).profile.chanceBelowLeast ?? {};
    const trial = { value: values[middle], chance: { value: 1 - below, standardError } };
    trials.push(trial);
    if (trial.chance.value >= chance) [high, answer] = [middle, trial];
    else low = middle + 1;
  }
  return {
    kind: 'household',
    ...asked,
    wantedChance: chance,
    answer,
    isAtLimit: answer?.value === values[0],
    trials: trials.sort((a, b) => a.value - b.value),
  };
}
