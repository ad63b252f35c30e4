import type { Tax } from './schema.ts';

export const NO_TAX: Tax = { bands: [], freeShare: 0 };

/** The tax on a year's guaranteed income and draw. A draw below zero, which meets a cost, earns no relief. */
export function taxOn({ bands, freeShare }: Tax, guaranteed: number, draw: number): number {
  const taxable = guaranteed + (1 - freeShare) * Math.max(draw, 0);
  return bands.reduce(
    (tax, { above, rate }, i) => tax + (rate - (bands[i - 1]?.rate ?? 0)) * Math.max(taxable - above, 0),
    0,
  );
}

/** Income after tax is `base + netShare × draw` along one of these. */
export interface IncomeLine {
  base: number;
  /** What is left of a further unit drawn: one less its marginal rate of tax. */
  netShare: number;
}

/**
 * Income after tax as a function of the draw. Tax rates never fall, so the function is concave, and is the least
 * of these lines at every draw. The first line is that of draws below zero.
 */
export function incomeLines(tax: Tax, guaranteed: number): IncomeLine[] {
  const lines = [{ base: guaranteed - taxOn(tax, guaranteed, 0), netShare: 1 }];
  const taxedShare = 1 - tax.freeShare;
  for (const [i, { above, rate }] of tax.bands.entries()) {
    if (rate * taxedShare === 0 || (tax.bands[i + 1]?.above ?? Infinity) <= guaranteed) continue;
    const draw = Math.max(0, (above - guaranteed) / taxedShare);
    const netShare = 1 - rate * taxedShare;
    lines.push({ base: guaranteed + draw - taxOn(tax, guaranteed, draw) - netShare * draw, netShare });
  }
  return lines;
}

export function incomeFrom(lines: IncomeLine[], draw: number): number {
  return lines.reduce((least, { base, netShare }) => Math.min(least, base + netShare * draw), Infinity);
}

/** The draw that gives an income after tax. It is below zero where guaranteed income alone gives more. */
export function drawFor(lines: IncomeLine[], income: number): number {
  return lines.reduce((most, { base, netShare }) => Math.max(most, (income - base) / netShare), -Infinity);
}
