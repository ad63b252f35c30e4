// One step's draws on every account, by the exact rules. core/income/household/settle.ts does the same for one path.
import {
  AccountField,
  AccountTerm,
  DrawOrderCode,
  HouseholdField,
  HouseholdStage,
  NodeField,
  Pool,
  PoolTerm,
} from '../../household-layout';
import { add, addProduct, all, clamp, mul, sub } from '../lanes';
import { deferredPart, freePart } from './orders';
import { accountOf, PathSlot, termsOf } from './path';
import {
  floatAt,
  get,
  lanesAt,
  least,
  most,
  positive,
  put,
  raise,
  SharedSlot,
  shareOf,
  taxOf,
  wholeAt,
} from './records';

const MOST_TRIES = 8;
const INCOME_TOLERANCE: f32 = 5e-6;
/** A further draw leaves at least this share after tax. */
const LEAST_NET_SHARE: f32 = 0.05;

function poolOf(stage: usize, account: i32): i32 {
  return wholeAt(termsOf(stage, account), AccountTerm.Pool);
}

/** Sets the pools and the debt from the balances. Returns the total. */
export function sumPools(work: usize, plan: usize, stage: usize): v128 {
  for (let pool = 0; pool < Pool.Count; pool++) put(work, PathSlot.Pools + pool, all(0));
  let total = all(0);
  let debt = all(0);
  for (let account = 0; account < wholeAt(plan, HouseholdField.AccountCount); account++) {
    const balance = get(work, PathSlot.Balances + account);
    raise(work, PathSlot.Pools + poolOf(stage, account), positive(balance));
    debt = add(debt, sub(positive(balance), balance));
    total = add(total, balance);
  }
  put(work, PathSlot.Debt, debt);
  return total;
}

/**
 * Shares the policy's draw on each deferred pool among its accounts. The policy aimed at an amount of taxed income, so
 * the draw is scaled where the accounts' tax-free share is not the one that it assumed.
 */
export function planDraws(work: usize, plan: usize, stage: usize, order: i32): void {
  const accounts = wholeAt(plan, HouseholdField.AccountCount);
  const perYear = lanesAt(plan, HouseholdField.StepsPerYear);
  const one = get(work, SharedSlot.One);
  put(work, PathSlot.LeastDraw, all(0));
  put(work, PathSlot.MostDraw, all(0));
  put(work, PathSlot.PlannedDraw, all(0));
  for (let pool = 0; pool < 2; pool++) {
    let required = all(0);
    let open = all(0);
    let untaxed = all(0);
    let members = 0;
    for (let account = 0; account < accounts; account++) {
      if (poolOf(stage, account) != pool) continue;
      const terms = termsOf(stage, account);
      const fields = accountOf(plan, account);
      const balance = mul(
        positive(get(work, PathSlot.Balances + account)),
        lanesAt(terms, AccountTerm.IsOpen),
      );
      const everything = mul(balance, perYear);
      const leastDraw = least(everything, mul(balance, lanesAt(terms, AccountTerm.Required)));
      put(work, PathSlot.LeastDraws + account, leastDraw);
      put(work, PathSlot.MostDraws + account, everything);
      const hasFreeCash = f32x4.gt(
        get(work, PathSlot.FreeCashLeft + wholeAt(fields, AccountField.Owner)),
        all(0),
      );
      untaxed = addProduct(
        untaxed,
        everything,
        v128.and(lanesAt(fields, AccountField.FreeShare), hasFreeCash),
      );
      required = add(required, leastDraw);
      open = add(open, everything);
      members++;
    }
    if (members == 0) continue;
    let share = all(0);
    if (order == DrawOrderCode.Best) {
      const assumed = lanesAt(stage, HouseholdStage.Pools + pool * PoolTerm.Count + PoolTerm.TaxedShare);
      const actual = sub(one, shareOf(work, untaxed, open));
      const scale = f32x4.div(most(assumed, all(LEAST_NET_SHARE)), most(actual, all(LEAST_NET_SHARE)));
      const wanted = mul(get(work, PathSlot.Node + NodeField.FirstDraw + pool), scale);
      share = least(shareOf(work, positive(sub(wanted, required)), sub(open, required)), one);
    }
    for (let account = 0; account < accounts; account++) {
      if (poolOf(stage, account) != pool) continue;
      const leastDraw = get(work, PathSlot.LeastDraws + account);
      const planned = addProduct(leastDraw, share, sub(get(work, PathSlot.MostDraws + account), leastDraw));
      put(work, PathSlot.PlannedDraws + account, planned);
      raise(work, PathSlot.PlannedDraw, planned);
    }
    raise(work, PathSlot.LeastDraw, required);
    raise(work, PathSlot.MostDraw, open);
  }
}

export function guaranteedOf(work: usize, stage: usize): v128 {
  const annuity = mul(get(work, PathSlot.AnnuityPrice), lanesAt(stage, HouseholdStage.AnnuityRate));
  return add(lanesAt(stage, HouseholdStage.Guaranteed), annuity);
}

/** Sets the deferred draws, a share of the way up to the most or down to the least. Returns the tax. */
function taxOfDraws(work: usize, plan: usize, stage: usize, up: v128, down: v128): v128 {
  let first = mul(get(work, PathSlot.AnnuityPrice), lanesAt(stage, HouseholdStage.TaxedAnnuityRate));
  let second = all(0);
  put(work, PathSlot.FreeCash, all(0));
  put(work, PathSlot.FreeCash + 1, all(0));
  for (let account = 0; account < wholeAt(plan, HouseholdField.AccountCount); account++) {
    if (poolOf(stage, account) >= Pool.Free) continue;
    const planned = get(work, PathSlot.PlannedDraws + account);
    const everything = get(work, PathSlot.MostDraws + account);
    const raised = least(addProduct(planned, up, sub(everything, planned)), everything);
    const draw = addProduct(raised, down, sub(get(work, PathSlot.LeastDraws + account), planned));
    put(work, PathSlot.Draws + account, draw);
    const owner = wholeAt(accountOf(plan, account), AccountField.Owner);
    raise(
      work,
      PathSlot.FreeCash + owner,
      mul(draw, lanesAt(accountOf(plan, account), AccountField.FreeShare)),
    );
    if (owner == 0) first = add(first, draw);
    else second = add(second, draw);
  }
  for (let person = 0; person < 2; person++) {
    const allowed = mul(
      get(work, PathSlot.FreeCashLeft + person),
      lanesAt(plan, HouseholdField.StepsPerYear),
    );
    put(work, PathSlot.FreeCash + person, least(get(work, PathSlot.FreeCash + person), allowed));
  }
  return taxOf(
    stage,
    sub(first, get(work, PathSlot.FreeCash)),
    sub(second, get(work, PathSlot.FreeCash + 1)),
  );
}

/** Draws as near to a net total as the accounts allow. Any debt is repaid first. Returns the income after tax. */
export function drawTotal(work: usize, plan: usize, stage: usize, order: i32, total: v128): v128 {
  const perYear = lanesAt(plan, HouseholdField.StepsPerYear);
  const free = mul(get(work, PathSlot.Pools + Pool.Free), perYear);
  const taxable = mul(get(work, PathSlot.Pools + Pool.Taxable), perYear);
  const debt = mul(get(work, PathSlot.Debt), perYear);
  const planned = get(work, PathSlot.PlannedDraw);
  const spare = positive(sub(get(work, PathSlot.MostDraw), planned));
  const optional = positive(sub(planned, get(work, PathSlot.LeastDraw)));
  const extra = sub(add(total, debt), planned);
  const raised = deferredPart(work, order, extra, spare, free, taxable);
  const onlyConverts = wholeAt(plan, HouseholdField.OnlyConverts) != 0;
  let room = lanesAt(stage, HouseholdStage.FreeRoom);
  if (onlyConverts) room = least(room, add(optional, raised));
  let trimmed = all(0);
  let liquidDraw = sub(extra, raised);
  if (!wholeAt(plan, HouseholdField.HasTaxable)) {
    trimmed = least(
      positive(f32x4.neg(add(extra, room))),
      onlyConverts ? positive(sub(optional, room)) : optional,
    );
    liquidDraw = most(add(liquidDraw, trimmed), f32x4.neg(room));
  }
  liquidDraw = least(liquidDraw, add(free, taxable));
  const tax = taxOfDraws(work, plan, stage, shareOf(work, raised, spare), shareOf(work, trimmed, optional));
  const drawn = sub(add(add(planned, sub(raised, trimmed)), liquidDraw), debt);
  const income = sub(add(guaranteedOf(work, stage), drawn), tax);
  put(work, PathSlot.LiquidDraw, liquidDraw);
  put(work, PathSlot.FreeRoom, room);
  put(work, PathSlot.TotalDraw, drawn);
  put(work, PathSlot.Tax, tax);
  put(work, PathSlot.Income, income);
  return income;
}

/** Draws what gives an income, once that is within the floor and the ceiling, by the secant method. */
export function drawForIncome(work: usize, plan: usize, stage: usize, order: i32, wanted: v128): void {
  const target = clamp(wanted, lanesAt(stage, HouseholdStage.Least), lanesAt(stage, HouseholdStage.Most));
  const tolerance = mul(add(f32x4.abs(target), get(work, SharedSlot.One)), all(INCOME_TOLERANCE));
  const plannedTax = taxOfDraws(work, plan, stage, all(0), all(0));
  let income = drawTotal(work, plan, stage, order, add(sub(target, guaranteedOf(work, stage)), plannedTax));
  let slope = get(work, SharedSlot.One);
  let isOpen = f32x4.gt(f32x4.abs(sub(target, income)), tolerance);
  for (let tries = 1; tries < MOST_TRIES && v128.any_true(isOpen); tries++) {
    const before = get(work, PathSlot.TotalDraw);
    const total = add(before, v128.and(f32x4.div(sub(target, income), slope), isOpen));
    const next = drawTotal(work, plan, stage, order, total);
    const moved = f32x4.abs(sub(get(work, PathSlot.TotalDraw), before));
    slope = clamp(
      shareOf(work, f32x4.abs(sub(next, income)), moved),
      all(LEAST_NET_SHARE),
      get(work, SharedSlot.One),
    );
    income = next;
    const hasMoved = f32x4.gt(add(moved, moved), tolerance);
    isOpen = v128.and(v128.and(isOpen, hasMoved), f32x4.gt(f32x4.abs(sub(target, income)), tolerance));
  }
}

/** Shares the last draw tried among the free and taxable accounts, and takes every draw from its balance. */
export function takeDraws(work: usize, plan: usize, stage: usize, order: i32): void {
  const accounts = wholeAt(plan, HouseholdField.AccountCount);
  const perYear = lanesAt(plan, HouseholdField.StepsPerYear);
  const free = mul(get(work, PathSlot.Pools + Pool.Free), perYear);
  let taxable = mul(get(work, PathSlot.Pools + Pool.Taxable), perYear);
  const freeDraw = freePart(
    work,
    order,
    get(work, PathSlot.LiquidDraw),
    free,
    taxable,
    get(work, PathSlot.FreeRoom),
  );
  let taxableDraw = sub(get(work, PathSlot.LiquidDraw), freeDraw);
  const drains = order == DrawOrderCode.Best;
  for (let account = 0; drains && account < accounts; account++) {
    if (!wholeAt(accountOf(plan, account), AccountField.IsDrained)) continue;
    const everything = mul(positive(get(work, PathSlot.Balances + account)), perYear);
    taxable = sub(taxable, everything);
    taxableDraw = sub(taxableDraw, everything);
  }
  for (let account = 0; account < accounts; account++) {
    const balance = mul(get(work, PathSlot.Balances + account), perYear);
    const everything = positive(balance);
    const pool = poolOf(stage, account);
    let draw = get(work, PathSlot.Draws + account);
    if (pool == Pool.Free) {
      const room = floatAt(termsOf(stage, account), AccountTerm.Room);
      const ofRoom = room > 0 ? room / floatAt(stage, HouseholdStage.FreeRoom) : <f32>0;
      draw = addProduct(
        mul(least(freeDraw, all(0)), all(ofRoom)),
        positive(freeDraw),
        shareOf(work, everything, free),
      );
    } else if (drains && wholeAt(accountOf(plan, account), AccountField.IsDrained)) {
      draw = everything;
    } else if (pool == Pool.Taxable) {
      draw = mul(positive(taxableDraw), least(shareOf(work, everything, taxable), all(1)));
      if (account == wholeAt(plan, HouseholdField.SavingAccount))
        draw = add(draw, least(taxableDraw, all(0)));
    }
    draw = add(least(draw, everything), sub(balance, everything));
    put(work, PathSlot.Draws + account, draw);
    put(work, PathSlot.Balances + account, f32x4.div(sub(balance, draw), perYear));
  }
  for (let person = 0; person < 2; person++) {
    const left = sub(
      mul(get(work, PathSlot.FreeCashLeft + person), perYear),
      get(work, PathSlot.FreeCash + person),
    );
    put(work, PathSlot.FreeCashLeft + person, f32x4.div(left, perYear));
  }
}
