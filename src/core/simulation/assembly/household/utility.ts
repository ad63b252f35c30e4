// u(c) = (c/r)^p / p, or ln(c/r), continued as a straight line below the floor, where p = 1 − γ. A reference income r
// near c keeps it within the range of 32-bit floats, and changes no ranking.
import { add, addProduct, all, clamp, mul, sub } from '../lanes';
import { get, least, most, put, SharedSlot } from './records';

/** Fills in a working space's constants. The series are Taylor's. */
export function prepareWork(work: usize, power: f32, floor: f32): void {
  put(work, SharedSlot.One, all(1));
  put(work, SharedSlot.Tiny, all(1e-12));
  put(work, SharedSlot.Power, all(power));
  put(work, SharedSlot.PerPower, all(1 / power));
  put(work, SharedSlot.Floor, all(floor));
  put(work, SharedSlot.PerFloor, all(1 / floor));
  put(work, SharedSlot.RootHalf, all(Mathf.SQRT1_2));
  for (let term = 0; term < 4; term++)
    put(work, SharedSlot.LogTerms + term, all((2 * Mathf.LOG2E) / (2 * <f32>term + 1)));
  let coefficient: f32 = 1;
  for (let term = 0; term < 5; term++) {
    coefficient *= Mathf.LN2 / <f32>(term + 1);
    put(work, SharedSlot.ExpTerms + term, all(coefficient));
  }
  put(work, SharedSlot.Rounder, all(12582912));
  put(work, SharedSlot.MostExponent, all(100));
}

function log2(work: usize, x: v128): v128 {
  const one = get(work, SharedSlot.One);
  const k = i32x4.shr_s(i32x4.sub(x, get(work, SharedSlot.RootHalf)), 23);
  const m = i32x4.sub(x, i32x4.shl(k, 23));
  const s = f32x4.div(sub(m, one), add(m, one));
  const q = mul(s, s);
  const head = addProduct(get(work, SharedSlot.LogTerms), q, get(work, SharedSlot.LogTerms + 1));
  const tail = addProduct(get(work, SharedSlot.LogTerms + 2), q, get(work, SharedSlot.LogTerms + 3));
  return addProduct(f32x4.convert_i32x4_s(k), s, addProduct(head, mul(q, q), tail));
}

function exp2(work: usize, exponent: v128): v128 {
  const limit = get(work, SharedSlot.MostExponent);
  const x = clamp(exponent, f32x4.neg(limit), limit);
  const rounded = add(x, get(work, SharedSlot.Rounder));
  const r = sub(x, sub(rounded, get(work, SharedSlot.Rounder)));
  const q = mul(r, r);
  const head = addProduct(get(work, SharedSlot.One), r, get(work, SharedSlot.ExpTerms));
  const middle = addProduct(get(work, SharedSlot.ExpTerms + 1), r, get(work, SharedSlot.ExpTerms + 2));
  const tail = addProduct(get(work, SharedSlot.ExpTerms + 3), r, get(work, SharedSlot.ExpTerms + 4));
  return i32x4.add(addProduct(head, q, addProduct(middle, q, tail)), i32x4.shl(rounded, 23));
}

function isLogarithm(work: usize): bool {
  return load<f32>(work + 16 * SharedSlot.Power) == 0;
}

/** 1 ÷ r, for a reference near this income. */
export function perReference(work: usize, income: v128): v128 {
  return f32x4.div(get(work, SharedSlot.One), most(income, get(work, SharedSlot.Floor)));
}

export function utilityOf(work: usize, income: v128, perUnit: v128): v128 {
  const above = most(income, get(work, SharedSlot.Floor));
  const straight = mul(sub(income, above), get(work, SharedSlot.PerFloor));
  const log = inline.always(log2(work, mul(above, perUnit)));
  if (isLogarithm(work)) return addProduct(straight, log, get(work, SharedSlot.ExpTerms));
  return mul(
    inline.always(exp2(work, mul(log, get(work, SharedSlot.Power)))),
    add(get(work, SharedSlot.PerPower), straight),
  );
}

/** u′ from u, with a reference of 1. It is exact from the floor up. */
export function roughSlope(work: usize, income: v128, utility: v128): v128 {
  const scaled = isLogarithm(work) ? get(work, SharedSlot.One) : mul(utility, get(work, SharedSlot.Power));
  return f32x4.div(scaled, most(income, get(work, SharedSlot.Floor)));
}

export function certaintyEquivalent(work: usize, utility: v128, perUnit: v128): v128 {
  const floor = get(work, SharedSlot.Floor);
  const atFloor = utilityOf(work, floor, perUnit);
  const above = most(utility, atFloor);
  const short = mul(least(sub(utility, atFloor), all(0)), floor);
  if (isLogarithm(work)) return add(f32x4.div(exp2(work, mul(above, all(Mathf.LOG2E))), perUnit), short);
  const power = get(work, SharedSlot.Power);
  const curved = exp2(work, mul(log2(work, mul(above, power)), get(work, SharedSlot.PerPower)));
  return add(f32x4.div(curved, perUnit), f32x4.div(short, mul(atFloor, power)));
}
