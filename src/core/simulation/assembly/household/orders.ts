// How each order of drawing splits an amount between the kinds of account. The induction and the simulation share it.
import { DrawOrderCode } from '../../household-layout';
import { add, all, mul, sub } from '../lanes';
import { least, most, positive, shareOf } from './records';

/** The part of a further draw that comes from deferred accounts, which have `deferred` left to give. */
export function deferredPart(
  work: usize,
  order: i32,
  extra: v128,
  deferred: v128,
  free: v128,
  taxable: v128,
): v128 {
  const liquid = add(free, taxable);
  let part = extra;
  if (order == DrawOrderCode.Best) part = sub(extra, liquid);
  else if (order == DrawOrderCode.TaxableFirst) part = sub(extra, taxable);
  else if (order == DrawOrderCode.Proportional)
    part = mul(extra, shareOf(work, deferred, add(deferred, liquid)));
  return least(positive(part), deferred);
}

/**
 * The part of a draw on free and taxable accounts that comes from the free ones. Either may be a payment in. The best
 * order also moves taxable money into whatever room is left.
 */
export function freePart(work: usize, order: i32, draw: v128, free: v128, taxable: v128, room: v128): v128 {
  if (order == DrawOrderCode.Best) return most(sub(draw, taxable), f32x4.neg(room));
  const paidIn = most(least(draw, all(0)), f32x4.neg(room));
  if (order != DrawOrderCode.Proportional) return add(paidIn, positive(sub(draw, taxable)));
  return add(paidIn, mul(positive(draw), shareOf(work, free, add(free, taxable))));
}
