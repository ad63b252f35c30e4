// Following a strategy on one path, in plain arithmetic. The kernel does the same on many.
import { drawFor, incomeFrom } from '../model/income/tax.ts';
import { stepSpreadOf } from '../model/market/models.ts';
import { grown, planOf } from '../model/plan/plan.ts';
import { allocationAt, weightsAt, type Allocation } from '../model/policy/policy.ts';
import { stepFromAge } from '../model/scenario/income-schedule.ts';
import type { IncomeScenario } from '../model/scenario/schema.ts';
import { totalOf } from '../statistics/sum.ts';
import { drawWithinRange, incomePlanOf, type IncomePlan } from './plan.ts';
import type { Drawdown, IncomePolicy, RuleWithMixes } from './result/schema.ts';
import { amortisationOf } from './rules/amortisation.ts';
import { bridgeOf } from './rules/bridge.ts';

/** Yearly rates: income = guaranteed + draw − tax. All are zero before income starts. */
export interface Spending {
  guaranteed: number;
  draw: number;
  tax: number;
  income: number;
}

/** What comes of asking for a draw, once it is within its range. */
function spendingOf(plan: IncomePlan, step: number, wealth: number, wanted: number): Spending {
  const draw = drawWithinRange(plan, step, wealth, wanted);
  const [guaranteed, income] = [plan.guaranteed[step], incomeFrom(plan.lines[step], draw)];
  return { guaranteed, draw, tax: Math.max(0, guaranteed + draw - income), income };
}

function mapDraw({ wealth: nodes, draws }: IncomePolicy, step: number, wealth: number): number {
  return weightsAt({ wealth: [nodes[step]], weights: [draws[step].map((draw) => [draw])] }, 0, wealth)[0];
}

/** "Spend this, and hold this": a map's advice at a step, for the balance before the draw. Weights are of what is left. */
export function incomeAdviceAt(
  plan: IncomePlan,
  policy: IncomePolicy,
  step: number,
  wealth: number,
): Spending & Allocation {
  return {
    ...spendingOf(plan, step, wealth, mapDraw(policy, step, wealth)),
    ...allocationAt(policy, step, wealth),
  };
}

/** The draw that a strategy asks for. It is called for each step of income in turn, since a rule may remember. */
type Drawer = (step: number, wealth: number) => number;

function ruleDrawer(plan: IncomePlan, { rule }: RuleWithMixes, expected: IncomePlan): Drawer {
  if (rule.rule === 'amortised') {
    const schedule = amortisationOf(expected, rule);
    return (step, wealth) => schedule[step].drawPerBalance * wealth + schedule[step].baseDraw;
  }
  if (rule.rule === 'fixed-draw') {
    let draw = rule.perYear;
    return (_, wealth) => (draw ??= (rule.drawRate ?? 0) * wealth);
  }
  const bridge = bridgeOf(expected);
  const { least = 0, most = Infinity } = plan.scenario.income;
  let [target, firstShare] = [0, NaN];
  const aimAt = (step: number, income: number): number => {
    target = Math.min(Math.max(income, least), most);
    return drawFor(plan.lines[step], target);
  };
  return (step, wealth) => {
    const isFirst = step === plan.first;
    const firstIncome = rule.perYear ?? incomeFrom(plan.lines[step], (rule.drawRate ?? 0) * wealth);
    const draw = aimAt(step, isFirst ? firstIncome : target);
    if (rule.rule === 'level' || (step - plan.first) % plan.scenario.stepsPerYear !== 0) return draw;
    const [spare, lasting] = [Math.max(0, wealth - bridge[step].reserve), draw - bridge[step].draw];
    if (isFirst && spare > 0 && lasting > 0) firstShare = lasting / spare;
    const mayCut = step < stepFromAge(plan.scenario, rule.cutsUntilAge ?? Infinity);
    if (mayCut && lasting > (1 + rule.band) * firstShare * spare)
      return aimAt(step, target * (1 - rule.change));
    if (lasting < (1 - rule.band) * firstShare * spare) return aimAt(step, target * (1 + rule.change));
    return draw;
  };
}

export interface IncomePath {
  /** [step boundary]: the balance in today's money, before that step's draw. */
  wealth: number[];
  /** [step] */
  spending: Spending[];
}

/** What one step multiplies money by, after fees and inflation. */
export interface RealGrowth {
  assets: number[];
  cash: number;
}

/** A rule looks ahead to the `expected` plan's guaranteed incomes, where those of `plan` could not be foreseen. */
export function followIncome(
  plan: IncomePlan,
  drawdown: Drawdown,
  growth: RealGrowth[],
  expected: IncomePlan = plan,
): IncomePath {
  const { stepsPerYear, market, inflation } = plan.scenario;
  const spread = stepSpreadOf(market, stepsPerYear) / (1 + inflation) ** (1 / stepsPerYear);
  let held: number[] = [];
  const drawer: Drawer =
    'rule' in drawdown
      ? ruleDrawer(plan, drawdown, expected)
      : (step, wealth) => mapDraw(drawdown.policy, step, wealth);
  const path: IncomePath = { wealth: [plan.initialWealth], spending: [] };
  for (let step = 0; step < plan.steps; step++) {
    const [wealth, { assets, cash }] = [path.wealth[step], growth[step]];
    const spending = spendingOf(plan, step, wealth, step < plan.first ? 0 : drawer(step, wealth));
    const mix = 'rule' in drawdown ? drawdown.mixes[step] : weightsAt(drawdown.policy, step, wealth);
    const excess = mix.reduce((sum, weight, i) => sum + weight * (assets[i] - cash), 0);
    const drawnDown = (wealth * stepsPerYear - spending.draw) / stepsPerYear;
    const costs = held.map(
      (amount, i) => (market.assets[i].tradingCost ?? 0) * Math.abs(mix[i] * Math.max(drawnDown, 0) - amount),
    );
    const invested = drawnDown - totalOf(costs);
    const borrowed = invested < 0 ? -invested : invested * Math.max(0, totalOf(mix) - 1);
    held = mix.map((weight, i) => weight * Math.max(invested, 0) * assets[i]);
    path.spending.push(spending);
    path.wealth.push(grown(invested, cash, excess) - spread * borrowed + plan.flows[step]);
  }
  return path;
}

/** Follows strategies along nominal simple returns before fees, as [step][asset]. The scenario is prepared once. */
export function incomeReplayer(
  scenario: IncomeScenario,
): (drawdown: Drawdown, returns: ArrayLike<number>[]) => IncomePath {
  const plan = incomePlanOf(scenario);
  const { drag } = planOf(scenario);
  const growthOf = (returns: ArrayLike<number>): RealGrowth => ({
    assets: Array.from(drag, (factor, asset) => (1 + returns[asset]) * factor),
    cash: plan.cashGrowth,
  });
  return (drawdown, returns) => followIncome(plan, drawdown, returns.map(growthOf));
}
