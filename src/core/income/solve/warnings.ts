import { lastAgeOf } from '../../model/life/life.ts';
import type { Market } from '../../model/market/market.ts';
import { createMarket } from '../../model/market/models.ts';
import { ADJOINT_SETTINGS } from '../../model/scenario/schema.ts';
import { STEP_TOLERANCE } from '../../model/scenario/timeline.ts';
import { formatAmount, formatGivenAmount } from '../../text/amounts.ts';
import { formatDecimal, formatList, formatPercent } from '../../text/format.ts';
import type { Warning } from '../../warning.ts';
import { chanceAlive, type IncomePlan } from '../plan.ts';
import { BAND_LEVELS, type IncomePoint, type MapPoint } from '../result/schema.ts';
import { overrideOf } from '../rules/override.ts';

/** The chance of outliving the plan, or the life table, that is worth a warning. */
const NOTABLE_CHANCE = 0.05;
/** As a share of the worth. */
const LARGE_ERROR = 0.01;
/** Lean years are worth a warning where cash would pay less than this share of the all-cash income in them. */
const VERY_LEAN = 0.5;

const ageAt = ({ scenario }: IncomePlan, step: number): string =>
  formatDecimal(scenario.startAge + step / scenario.stepsPerYear);

function* lifeWarnings({ scenario }: IncomePlan): Generator<Warning> {
  const { startAge, years, income } = scenario;
  if (!income.life) return;
  const whose = income.partner ? 'one of the couple is' : 'the saver is';
  const atEnd = chanceAlive(scenario, years);
  if (atEnd > NOTABLE_CHANCE) {
    const text = `There is a ${formatPercent(atEnd, 0)} chance that ${whose} still alive when the plan ends, at the saver's age ${formatDecimal(startAge + years)}. Nothing is kept for the years after that: lengthen the plan to provide for them.`;
    yield { code: 'outlives-plan', text };
  } else if (income.life.model === 'table' && !income.partner) {
    const lastAge = lastAgeOf(income.life);
    const chance = chanceAlive(scenario, lastAge - startAge);
    if (chance <= NOTABLE_CHANCE) return;
    const text = `The life table stops at age ${formatDecimal(lastAge)}, which the saver has a ${formatPercent(chance, 0)} chance of reaching. Nothing is kept for the years after that: use a longer table.`;
    yield { code: 'outlives-table', text };
  }
}

function* inputWarnings(plan: IncomePlan): Generator<Warning> {
  const { scenario, allCashIncome, lean } = plan;
  const { income, solver, currency } = scenario;
  const early = income.guaranteed.filter(({ fromAge = Infinity }) => fromAge < income.fromAge);
  if (early.length > 0 && income.fromAge > scenario.startAge) {
    const text = `Guaranteed income that is paid before age ${income.fromAge} is not counted. If it will be saved, enter it as a cash flow.`;
    yield { code: 'early-income', text };
  }
  const waited = plan.first / scenario.stepsPerYear - (income.fromAge - scenario.startAge);
  if (plan.first > 0 && waited * scenario.stepsPerYear > STEP_TOLERANCE) {
    const text = `Income starts at ${ageAt(plan, plan.first)}, with the plan's first step after age ${formatDecimal(income.fromAge)}. More steps a year would bring it closer.`;
    yield { code: 'start-rounded', text };
  }
  if (lean && lean.income < VERY_LEAN * allCashIncome) {
    const paid = lean.income > 0 ? `about ${formatAmount(lean.income, currency)} a year` : 'nothing';
    const text = `Until age ${ageAt(plan, lean.end)} there is little to live on: held in cash, the money would pay ${paid}. Later income cannot be borrowed against, so those years weigh most in the plan's worth.`;
    yield { code: 'lean-years', text };
  }
  if (income.least !== undefined && income.least > (lean?.income ?? allCashIncome)) {
    const [paid, until] = lean
      ? [lean.income, `age ${ageAt(plan, lean.end)}`]
      : [allCashIncome, "the plan's end"];
    const text = `The floor of ${formatGivenAmount(income.least, currency)} a year is more than the ${formatAmount(Math.max(0, paid), currency)} before tax that cash alone would pay to ${until}. It is drawn while the balance lasts, and is not guaranteed.`;
    yield { code: 'floor-not-secured', text };
  }
  const unused = ADJOINT_SETTINGS.filter((name) => solver[name] !== undefined);
  if (unused.length > 0) {
    const text = `An income plan is solved by induction, which does not use ${formatList(unused)}.`;
    yield { code: 'unused-settings', text };
  }
}

/** `own` is a point of the planner's own strategy. */
function* ownRuleWarnings(
  plan: IncomePlan,
  own: IncomePoint | undefined,
  firstTime: number,
): Generator<Warning> {
  const { income, currency } = plan.scenario;
  if (!own || !income.ownRule) return;
  const balance = own.profile.bands.wealth[firstTime][BAND_LEVELS.indexOf(0.5)];
  const override = overrideOf(plan, income.ownRule, balance);
  if (!override) return;
  const { step, limit, ruleIncome, limitIncome } = override;
  const text = `The ${limit} overrides your own rule: at ${ageAt(plan, step)} the rule would give about ${formatAmount(ruleIncome, currency)} a year, and the ${limit} is ${formatGivenAmount(limitIncome, currency)}. Its figures are with the ${limit}.`;
  yield { code: `${limit}-overrides-rule`, text };
}

/** A warning about the points that pass a test, if any does. `rest` follows "At points 1 and 2, ". */
function* atPoints(code: string, passed: boolean[], rest: string): Generator<Warning> {
  const points = [...passed.keys()].filter((point) => passed[point]);
  if (points.length === 0) return;
  const numbers = `point${points.length > 1 ? 's' : ''} ${formatList(points.map((point) => String(point + 1)))}`;
  yield { code, points, text: `At ${points.length === passed.length ? 'every point' : numbers}, ${rest}` };
}

function* figureWarnings({ unit, scenario }: IncomePlan, points: MapPoint[]): Generator<Warning> {
  yield* atPoints(
    'large-error',
    points.map(({ outcome, standardError }) => standardError.worth > LARGE_ERROR * Math.abs(outcome.worth)),
    `the worth depends on a few very poor paths, and its sampling error is over ${formatPercent(LARGE_ERROR)}. A higher quality uses more paths.`,
  );
  // An income that a ceiling holds down is a choice, and not a poor outcome.
  const affordable = Math.min(unit, scenario.income.most ?? Infinity);
  yield* atPoints(
    'poor-years',
    points.map(({ outcome }) => outcome.lowIncome < affordable / 4),
    'income in the worst years is below a quarter of what cash alone would pay. Look at the poor outcomes before relying on the worth.',
  );
  yield* atPoints(
    'rule-ahead',
    points.map(({ outcome, comparisons }) =>
      comparisons.some(
        ({ extraWorth }) =>
          extraWorth.value < -3 * extraWorth.standardError - 0.001 * Math.abs(outcome.worth),
      ),
    ),
    'a simple rule is worth more than the map on these paths.',
  );
}

/** A sample that misses the rare paths which matter most is too hopeful, and so is its standard error. */
function* tailWarnings(
  { scenario }: IncomePlan,
  points: MapPoint[],
  inducedWorths: number[],
): Generator<Warning> {
  const excesses = points.map(({ outcome, standardError }, index) => {
    const excess = outcome.worth - inducedWorths[index];
    return excess > 3 * standardError.worth + LARGE_ERROR * Math.abs(outcome.worth) ? excess : 0;
  });
  yield* atPoints(
    'rare-outcomes',
    excesses.map((excess) => excess > 0),
    `the worth depends on outcomes too rare for these paths. It may be about ${formatAmount(Math.max(...excesses), scenario.currency, 2)} a year too high, which is more than its sampling error shows.`,
  );
}

export interface SolvedPoints {
  points: MapPoint[];
  /** [point]: the worth by the induction's own values. */
  inducedWorths: number[];
  /** Any point of the planner's own strategy. */
  own?: IncomePoint;
}

export function incomeWarnings(plan: IncomePlan, market: Market, solved: SolvedPoints): Warning[] {
  const { points, inducedWorths, own } = solved;
  const { market: spec, stepsPerYear } = plan.scenario;
  const { independentSteps } = market.hasUncertainMeans
    ? createMarket({ ...spec, yearsOfEvidence: undefined }, stepsPerYear)
    : market;
  const dependence =
    'The map was found as if each step were drawn from the history independently. Every figure comes from following it on whole blocks of the history, where a better map may exist.';
  return [
    ...(market.caveat ? [{ code: 'market-caveat', text: market.caveat }] : []),
    ...(independentSteps ? [] : [{ code: 'dependent-steps', text: dependence }]),
    ...lifeWarnings(plan),
    ...inputWarnings(plan),
    ...ownRuleWarnings(plan, own, Math.ceil(plan.first / plan.scenario.stepsPerYear)),
    ...figureWarnings(plan, points),
    ...(market.independentSteps ? tailWarnings(plan, points, inducedWorths) : []),
  ];
}
