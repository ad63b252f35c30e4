// One step's draws on every account, by the exact rules, for one path. The kernel does the same on many.
import { PEOPLE } from '../../../model/income/household.ts';
import { taxByBands } from '../../../model/tax/bands.ts';
import { Pool } from '../../../simulation/household-layout.ts';
import { totalOf } from '../../../statistics/sum.ts';
import type { DrawOrder } from '../../result/household.ts';
import type { HouseholdPlan, HouseholdStage } from '../model/plan.ts';
import { isDrained, type PoolTerms } from '../model/pools.ts';

/** Where a path stands at a step's start. */
export interface Position {
  step: number;
  state: number;
  /** [account] */
  balances: number[];
  /** [person] */
  freeCashLeft: number[];
  /** What was paid for a later annuity. */
  annuityPrice: number;
}

/** What comes of one net total drawn. All are yearly rates. */
export interface Settled {
  total: number;
  income: number;
  tax: number;
  /** [account], with zero for those that are not deferred. */
  deferredDraws: number[];
  /** On free and taxable accounts together. */
  liquidDraw: number;
  freeRoom: number;
  /** [person] */
  freeCash: number[];
}

const MOST_TRIES = 24;
const INCOME_TOLERANCE = 1e-10;
/** A further draw leaves at least this share after tax. */
const LEAST_NET_SHARE = 0.05;

const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);
const shareOf = (part: number, whole: number): number => (whole > 0 ? part / whole : 0);

/** [pool]: the balances above zero. */
export function poolBalances(balances: number[], pools: Pool[]): number[] {
  const sums = [0, 0, 0, 0];
  for (let index = 0; index < balances.length; index++) sums[pools[index]] += Math.max(balances[index], 0);
  return sums;
}

export class Settlement {
  readonly guaranteed: number;
  private readonly stage: HouseholdStage;
  private readonly perYear: number;
  /** [account], for deferred ones: the least and the most that can be drawn, and what the policy would draw. */
  private readonly least: number[];
  private readonly most: number[];
  private readonly planned: number[];
  private readonly free: number;
  private readonly taxable: number;
  private readonly debt: number;

  constructor(
    private readonly plan: HouseholdPlan,
    private readonly position: Position,
    private readonly order: DrawOrder,
    private readonly pools: Pool[],
  ) {
    const { step, state, balances } = position;
    const perYear = (this.perYear = plan.scenario.stepsPerYear);
    this.stage = plan.stages[step][state];
    this.guaranteed = this.stage.guaranteed + position.annuityPrice * this.stage.annuityRate;
    const open = plan.accounts.map(({ kind, openStep }, index) =>
      kind === 'deferred' && step >= openStep ? Math.max(balances[index], 0) : 0,
    );
    this.most = open.map((balance) => balance * perYear);
    this.least = open.map((balance, index) => balance * Math.min(perYear, this.stage.required[index]));
    this.planned = [...this.least];
    const sums = poolBalances(balances, pools);
    this.free = sums[Pool.Free] * perYear;
    this.taxable = sums[Pool.Taxable] * perYear;
    this.debt = balances.reduce((sum, balance) => sum - Math.min(balance, 0), 0) * perYear;
  }

  /**
   * Shares the policy's draw on a deferred pool among its accounts. The policy aimed at an amount of taxed income, so
   * the draw is scaled where the accounts' tax-free share is not the one that it assumed.
   */
  planDraw(pool: Pool, draw: number, { taxedShare }: PoolTerms): void {
    const { least, most, pools } = this;
    let [required, open, untaxed] = [0, 0, 0];
    for (const [index, { owner, freeShare }] of this.plan.accounts.entries()) {
      if (pools[index] !== pool) continue;
      required += least[index];
      open += most[index];
      if (this.position.freeCashLeft[PEOPLE.indexOf(owner)] > 0) untaxed += most[index] * freeShare;
    }
    const scale =
      Math.max(taxedShare, LEAST_NET_SHARE) / Math.max(1 - shareOf(untaxed, open), LEAST_NET_SHARE);
    const share = clamp(shareOf(draw * scale - required, open - required), 0, 1);
    for (let index = 0; index < pools.length; index++)
      if (pools[index] === pool) this.planned[index] = least[index] + share * (most[index] - least[index]);
  }

  private taxOn(draws: number[]): Pick<Settled, 'tax' | 'freeCash'> {
    const { plan, position, stage } = this;
    const declared = [plan.annuity?.isTaxed ? position.annuityPrice * stage.annuityRate : 0, 0];
    const wanted = [0, 0];
    for (const [index, { owner, freeShare }] of plan.accounts.entries()) {
      declared[PEOPLE.indexOf(owner)] += draws[index];
      wanted[PEOPLE.indexOf(owner)] += draws[index] * freeShare;
    }
    const freeCash = wanted.map((cash, person) =>
      Math.min(cash, position.freeCashLeft[person] * this.perYear),
    );
    const taxed = declared.map((amount, person) => amount - freeCash[person]);
    const byReturn = stage.returns.length === 1 ? [totalOf(taxed)] : taxed;
    const tax = stage.returns.reduce(
      (sum, { owed, bands }, at) => sum + owed + taxByBands(bands, byReturn[at]),
      0,
    );
    return { tax, freeCash };
  }

  /** The part of a further draw that comes from deferred accounts, which have `spare` left to give. */
  private deferredPart(extra: number, spare: number): number {
    const liquid = this.free + this.taxable;
    const parts = {
      best: extra - liquid,
      'taxable-first': extra - this.taxable,
      'deferred-first': extra,
      proportional: extra * shareOf(spare, spare + liquid),
    };
    return clamp(parts[this.order], 0, spare);
  }

  /** Draws as near to a net total as the accounts allow. Any debt is repaid first. */
  forTotal(wanted: number): Settled {
    const { plan, least, most, planned, debt } = this;
    const plannedTotal = totalOf(planned);
    const [spare, optional] = [Math.max(0, totalOf(most) - plannedTotal), plannedTotal - totalOf(least)];
    const extra = wanted + debt - plannedTotal;
    const raised = this.deferredPart(extra, spare);
    const freeRoom = Math.min(totalOf(this.stage.room), plan.onlyConverts ? optional + raised : Infinity);
    const room = plan.savingAccount < 0 ? freeRoom : Infinity;
    const trimmed = clamp(-extra - room, 0, plan.onlyConverts ? Math.max(0, optional - freeRoom) : optional);
    const liquidDraw = clamp(extra - raised + trimmed, -room, this.free + this.taxable);
    const [up, down] = [shareOf(raised, spare), shareOf(trimmed, optional)];
    const deferredDraws = planned.map((draw, index) =>
      clamp(draw + up * (most[index] - draw) + down * (least[index] - draw), least[index], most[index]),
    );
    const { tax, freeCash } = this.taxOn(deferredDraws);
    const total = totalOf(deferredDraws) + liquidDraw - debt;
    return {
      total,
      income: this.guaranteed + total - tax,
      tax,
      deferredDraws,
      liquidDraw,
      freeRoom,
      freeCash,
    };
  }

  /** Draws what gives an income, once that is within the floor and the ceiling, by the secant method. */
  forIncome(wanted: number): Settled {
    const target = clamp(wanted, this.stage.least, this.stage.most);
    const tolerance = INCOME_TOLERANCE * (Math.abs(target) + this.plan.whole.unit);
    let settled = this.forTotal(target - this.guaranteed + this.taxOn(this.planned).tax);
    for (
      let tries = 1, slope = 1;
      tries < MOST_TRIES && Math.abs(target - settled.income) > tolerance;
      tries++
    ) {
      const before = settled;
      settled = this.forTotal(before.total + (target - before.income) / slope);
      if (Math.abs(settled.total - before.total) < tolerance / 2) break;
      slope = clamp((settled.income - before.income) / (settled.total - before.total), LEAST_NET_SHARE, 1);
    }
    return settled;
  }

  /** The best order also moves taxable money into whatever room the free accounts have left. */
  private freePart({ liquidDraw, freeRoom }: Settled): number {
    const { order, free, taxable } = this;
    if (order === 'best') return Math.max(liquidDraw - taxable, -freeRoom);
    if (liquidDraw < 0) return Math.max(liquidDraw, -freeRoom);
    return order === 'proportional'
      ? liquidDraw * shareOf(free, free + taxable)
      : Math.max(0, liquidDraw - taxable);
  }

  /** [account]. A payment in is below zero. */
  drawsOf(settled: Settled): number[] {
    const { plan, perYear, position } = this;
    const everything = position.balances.map((balance) => Math.max(balance, 0) * perYear);
    const drains = (index: number): boolean => this.order === 'best' && isDrained(plan, index);
    const drained = totalOf(everything.filter((_, index) => drains(index)));
    const freeDraw = this.freePart(settled);
    const taxableDraw = settled.liquidDraw - freeDraw - drained;
    const { room } = this.stage;
    const roomShares = room.includes(Infinity) ? room.map((one) => Number(one === Infinity)) : room;
    const drawOn = (index: number): number => {
      const { kind } = plan.accounts[index];
      if (kind === 'deferred') return settled.deferredDraws[index];
      if (drains(index)) return everything[index];
      if (kind === 'free')
        return (
          freeDraw *
          (freeDraw < 0
            ? shareOf(roomShares[index], totalOf(roomShares))
            : shareOf(everything[index], this.free))
        );
      if (taxableDraw < 0) return index === plan.savingAccount ? taxableDraw : 0;
      return taxableDraw * shareOf(everything[index], this.taxable - drained);
    };
    return position.balances.map(
      (balance, index) => Math.min(drawOn(index), everything[index]) + Math.min(balance, 0) * perYear + 0,
    );
  }
}
