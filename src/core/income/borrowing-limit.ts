// Income that is still to come cannot be borrowed against, so a plan may be much poorer before a pension than after.
import type { IncomeSchedule } from '../model/scenario/income-schedule.ts';

export interface LeanYears {
  /** The highest level income before tax that cash alone would pay without borrowing. It may be zero or less. */
  income: number;
  /** The step boundary at which that income would have used up the balance. */
  end: number;
}

const ROUNDING = 1e-9;
/** The unit of utility is at least this share of the all-cash income, so that utility is finite with no money at all. */
const LEAST_UNIT = 0.04;

/** Undefined where the all-cash income can be paid without borrowing. `first` is the first step of income. */
export function leanYearsOf(
  { initialWealth, flows, guaranteed, cashGrowth, allCashIncome }: IncomeSchedule,
  first: number,
  stepsPerYear: number,
): LeanYears | undefined {
  let leanest: LeanYears | undefined;
  let [received, annuityFactor] = [initialWealth, 0];
  for (const [step, flow] of flows.entries()) {
    const discount = cashGrowth ** -step;
    if (step >= first) {
      received += (discount * guaranteed[step]) / stepsPerYear;
      annuityFactor += discount / stepsPerYear;
      const income = received / annuityFactor;
      if (income < (leanest?.income ?? allCashIncome) - ROUNDING * allCashIncome)
        leanest = { income, end: step + 1 };
    }
    received += (discount * flow) / cashGrowth;
  }
  return leanest;
}

/** The income that counts as 1 in the kernel. Utility is a straight line below a quarter of it. */
export function utilityUnit(allCashIncome: number, lean: LeanYears | undefined): number {
  return Math.max(lean?.income ?? allCashIncome, LEAST_UNIT * allCashIncome);
}
