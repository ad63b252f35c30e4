/** A marginal rate, from an amount of income up to the next band's. */
export interface Band {
  above: number;
  rate: number;
}

export function taxByBands(bands: Band[], income: number): number {
  let [tax, before] = [0, 0];
  for (const { above, rate } of bands) {
    tax += (rate - before) * Math.max(income - above, 0);
    before = rate;
  }
  return tax;
}

export function hasFallingRates(bands: Band[]): boolean {
  return bands.some(({ rate }, index) => index > 0 && rate < bands[index - 1].rate);
}

/** The tax of one return as a function of its ordinary income. It is straight between its kinks. */
export interface TaxCurve {
  owed(income: number): number;
  kinks: number[];
}

export function curveOfBands(bands: Band[]): TaxCurve {
  return { owed: (income) => taxByBands(bands, income), kinks: bands.map(({ above }) => above) };
}

/** The marginal rates on whatever is added to an income. Amounts count from that income. */
export function bandsBeyond({ owed, kinks }: TaxCurve, income: number): Band[] {
  const edges = [income, ...kinks.filter((kink) => kink > income).sort((a, b) => a - b)];
  const bands: Band[] = [];
  for (const [index, low] of edges.entries()) {
    const high = edges[index + 1] ?? 2 * low + 1;
    if (high - low < 1e-7 * high) continue;
    const rate = Number(((owed(high) - owed(low)) / (high - low)).toFixed(7));
    if (rate !== (bands.at(-1)?.rate ?? 0)) bands.push({ above: low - income, rate });
  }
  return bands;
}
