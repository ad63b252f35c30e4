// Following a household's strategy on one path, in plain arithmetic. The kernel does the same on many.
import type { SpendingRule } from '../../../model/income/rules.ts';
import type { Plan } from '../../../model/plan/plan.ts';
import { ANNUITY_LEVELS, NodeField, Pool } from '../../../simulation/household-layout.ts';
import { mixBetween } from '../../../solvers/induction/ladder.ts';
import { totalOf } from '../../../statistics/sum.ts';
import type { RealGrowth } from '../../follow.ts';
import { coverCosts } from '../model/accounts.ts';
import type { FirstDeath } from '../model/people.ts';
import type { HouseholdPlan } from '../model/plan.ts';
import { poolsInState, poolTermsOf, type PoolTerms } from '../model/pools.ts';
import { placeAmong, readNode } from './grid.ts';
import { poolBalances, Settlement, type Position, type Settled } from './settle.ts';
import { gridAt, ruleTermsOf, type HouseholdStrategy } from './strategy.ts';

/** What is done in one step. Incomes, draws and tax are yearly rates: income = guaranteed + Σ draws − tax. */
export interface Decision {
  guaranteed: number;
  /** [account]. A payment in is below zero. */
  draws: number[];
  tax: number;
  income: number;
  /** [asset]: shares of what is left, in every account. */
  weights: number[];
  /** [account]: what is paid for a later annuity in this step, before the draws. */
  annuityPayments: number[];
  /** [person]: the part of the draws that is free of tax. */
  freeCash: number[];
}

/** What a rule draws. It is called for each step of income in turn, since a rule remembers. */
type RuleDrawer = (settlement: Settlement, position: Position) => Settled;

function ruleDrawer(plan: HouseholdPlan, rule: SpendingRule): RuleDrawer {
  const terms = ruleTermsOf(plan, rule);
  let [amount, firstShare] = [NaN, NaN];
  return (settlement, { step, state, balances }) => {
    const [total, isFirst] = [totalOf(balances), step === plan.whole.first];
    const { drawPerBalance, baseDraw, reserve, isReview, mayCut } = terms[state][step];
    const { needs, least, most } = plan.stages[step][state];
    const drawing = (draw: number): Settled =>
      settlement.forIncome(settlement.forTotal(Math.max(draw, 0)).income);
    if (rule.rule === 'amortised') return drawing(drawPerBalance * total + baseDraw);
    const firstDraw = (rule.drawRate ?? 0) * total;
    if (rule.rule === 'fixed-draw') return drawing(isFirst ? (amount = rule.perYear ?? firstDraw) : amount);
    const aimAt = (wanted: number): Settled => {
      amount = Math.min(Math.max(wanted * needs, least), most) / needs;
      return settlement.forIncome(amount * needs);
    };
    const settled = aimAt(isFirst ? (rule.perYear ?? settlement.forTotal(firstDraw).income / needs) : amount);
    if (rule.rule === 'level' || !isReview) return settled;
    const [spare, lasting] = [Math.max(0, total - reserve), settled.total - baseDraw];
    if (isFirst && spare > 0 && lasting > 0) firstShare = lasting / spare;
    if (mayCut && lasting > (1 + rule.band) * firstShare * spare) return aimAt(amount * (1 - rule.change));
    return lasting < (1 - rule.band) * firstShare * spare ? aimAt(amount * (1 + rule.change)) : settled;
  };
}

export interface HouseholdPath {
  /** [step boundary][account], before that step's draws. */
  balances: number[][];
  /** [step] */
  decisions: Decision[];
}

export type Charges = Pick<Plan, 'tradingCosts' | 'borrowingSpread'>;

/** A strategy under a plan, prepared once for many steps and paths. */
export class Follower {
  private readonly poolTerms: PoolTerms[][][];
  private readonly poolsByState: Pool[][];

  constructor(
    readonly plan: HouseholdPlan,
    readonly strategy: HouseholdStrategy,
  ) {
    this.poolTerms = poolTermsOf(plan, strategy.pools);
    this.poolsByState = plan.states.map((_, state) => poolsInState(strategy.pools, state));
  }

  /** A table is by the balances before the cost that the policy expected. */
  private read(table: Float32Array, { step, state, balances }: Position): number[] {
    const { costs, unit } = this.strategy;
    const pools = poolBalances(balances, this.poolsByState[state]).map((balance) => balance / unit);
    return readNode(
      gridAt(this.strategy, step, state),
      table,
      Math.max(0, totalOf(balances) / unit + costs[step]),
      pools,
    );
  }

  private nodeAt(position: Position): number[] {
    const { tables, annuity, unit } = this.strategy;
    const states = this.plan.states.length;
    const { step, state, annuityPrice } = position;
    if (tables.length === 0) return [0, 0, 0, 0];
    if (!annuity || tables[step].length < ANNUITY_LEVELS * states)
      return this.read(tables[step][state], position);
    const [level, along] = placeAmong(annuity.prices, annuityPrice / unit);
    const [below, above] = [level, level + 1].map((at) =>
      this.read(tables[step][at * states + state], position),
    );
    return mixBetween(below, above, along);
  }

  /** [account]. The saver must be alive to buy. */
  private annuityPayments(position: Position): number[] {
    const { plan, strategy } = this;
    const buys = plan.annuity?.step === position.step && plan.states[position.state] !== 'partner';
    const sources = position.balances.map((balance, index) =>
      buys && plan.annuity?.accounts.includes(index) ? Math.max(balance, 0) : 0,
    );
    const source = totalOf(sources);
    if (source === 0) return sources;
    const table = strategy.annuity?.step === position.step && strategy.annuity.tables[position.state];
    const price = table ? this.read(table, position)[NodeField.FirstDraw] * strategy.unit : 0;
    const share = plan.annuity?.pinnedShare ?? Math.min(1, Math.max(0, price / source));
    return sources.map((balance) => balance * share);
  }

  private mixAt(step: number, rung: number): number[] {
    const { ladders, ladderOfStep, isDiscrete } = this.strategy;
    const mixes = ladders[ladderOfStep[step]];
    const place = Math.min(Math.max(isDiscrete ? Math.round(rung) : rung, 0), mixes.length - 1);
    return mixBetween(mixes[Math.floor(place)], mixes[Math.ceil(place)], place % 1);
  }

  decide(start: Position, drawByRule?: RuleDrawer): Decision {
    const { plan, strategy } = this;
    const { step, state } = start;
    const annuityPayments = this.annuityPayments(start);
    const position = {
      ...start,
      balances: start.balances.map((balance, index) => balance - annuityPayments[index]),
      annuityPrice: start.annuityPrice + totalOf(annuityPayments),
    };
    const node = this.nodeAt(position);
    const weights = this.mixAt(step, node[NodeField.Rung]);
    if (step < plan.whole.first) {
      const draws = start.balances.map(() => 0);
      return { guaranteed: 0, draws, tax: 0, income: 0, weights, annuityPayments, freeCash: [0, 0] };
    }
    const settlement = new Settlement(plan, position, strategy.order, this.poolsByState[state]);
    for (const pool of strategy.order === 'best' ? [Pool.FirstDeferred, Pool.SecondDeferred] : [])
      settlement.planDraw(
        pool,
        node[NodeField.FirstDraw + pool] * strategy.unit,
        this.poolTerms[step][state][pool],
      );
    const settled =
      drawByRule?.(settlement, position) ?? settlement.forIncome(node[NodeField.Income] * strategy.unit);
    const [{ guaranteed }, { tax, freeCash }, draws] = [settlement, settled, settlement.drawsOf(settled)];
    return {
      guaranteed,
      draws,
      tax,
      income: guaranteed + totalOf(draws) - tax,
      weights,
      annuityPayments,
      freeCash,
    };
  }

  /** Everybody lives, but for a first death if one is given. */
  follow(
    growth: RealGrowth[],
    { tradingCosts, borrowingSpread }: Charges,
    death?: FirstDeath,
  ): HouseholdPath {
    const { plan, strategy } = this;
    const { stepsPerYear, inflation } = plan.scenario;
    const deflator = (1 + inflation) ** (-1 / stepsPerYear);
    const drawByRule = strategy.rule && ruleDrawer(plan, strategy.rule);
    const path: HouseholdPath = { balances: [plan.balances], decisions: [] };
    let [freeCashLeft, annuityPrice, holdings] = [plan.freeCashLeft, 0, tradingCosts.map(() => 0)];
    for (let step = 0; step < plan.whole.steps; step++) {
      const [balances, { assets, cash }] = [path.balances[step], growth[step]];
      const state = death && step >= death.step ? death.state : 0;
      const decision = this.decide({ step, state, balances, freeCashLeft, annuityPrice }, drawByRule);
      const { draws, weights, annuityPayments } = decision;
      const kept = balances.map((balance, at) => balance - annuityPayments[at] - draws[at] / stepsPerYear);
      const invested = totalOf(kept.map((balance) => Math.max(balance, 0)));
      const charged = totalOf(
        weights.map((weight, i) => tradingCosts[i] * Math.abs(weight * invested - holdings[i])),
      );
      const afterCosts = step > 0 && invested > 0 ? Math.max(0, 1 - charged / invested) : 1;
      const mixGrowth =
        weights.reduce((sum, weight, i) => sum + weight * (assets[i] - cash), cash) -
        borrowingSpread * Math.max(0, totalOf(weights) - 1);
      const next = kept.map((balance, at) => {
        const afterTax = mixGrowth - plan.accounts[at].taxOnReturn * (mixGrowth - deflator);
        return (
          balance * (balance < 0 ? cash + borrowingSpread : afterCosts * afterTax) + plan.flows[step + 1][at]
        );
      });
      coverCosts(next, plan.payers);
      path.decisions.push(decision);
      path.balances.push(next);
      holdings = weights.map((weight, i) => weight * invested * afterCosts * assets[i]);
      freeCashLeft = freeCashLeft.map((left, person) => {
        const remaining = left - decision.freeCash[person] / stepsPerYear;
        return remaining > 1e-9 * plan.whole.unit ? remaining * deflator : 0;
      });
      annuityPrice += totalOf(annuityPayments);
    }
    return path;
  }
}
