// United States federal income tax. One filer is single, and two file jointly.
import { taxByBands, type TaxCurve } from './bands.ts';
import type { Filer, RequiredDraws, TaxDate, TaxSystem } from './system.ts';

const RATES = [0.1, 0.12, 0.22, 0.24, 0.32, 0.35, 0.37];

/** These rise with prices. */
interface Indexed {
  /** The top of taxable income at each rate but the last. */
  tops: number[];
  deduction: number;
  /** Added for each filer of 65 or over. */
  perSenior: number;
}
type ByStatus<Figures> = [single: Figures, joint: Figures];

const INDEXED: Record<number, ByStatus<Indexed>> = {
  2025: [
    { tops: [11_925, 48_475, 103_350, 197_300, 250_525, 626_350], deduction: 15_750, perSenior: 2000 },
    { tops: [23_850, 96_950, 206_700, 394_600, 501_050, 751_600], deduction: 31_500, perSenior: 1600 },
  ],
  2026: [
    { tops: [12_400, 50_400, 105_700, 201_775, 256_225, 640_600], deduction: 16_100, perSenior: 2050 },
    { tops: [24_800, 100_800, 211_400, 403_550, 512_450, 768_700], deduction: 32_200, perSenior: 1650 },
  ],
};

/** These never rise: where 50% and 85% of Social Security start to be taxed, and the senior deduction to fall. */
const FIXED: ByStatus<{ lower: number; upper: number; phaseOutFrom: number }> = [
  { lower: 25_000, upper: 34_000, phaseOutFrom: 75_000 },
  { lower: 32_000, upper: 44_000, phaseOutFrom: 150_000 },
];
const SENIOR = { age: 65, deduction: 6000, phaseOutRate: 0.06, lastYear: 2028 };

/** The Uniform Lifetime Table, from age 72. */
const DIVISORS = [
  27.4, 26.5, 25.5, 24.6, 23.7, 22.9, 22, 21.1, 20.2, 19.4, 18.5, 17.7, 16.8, 16, 15.2, 14.4, 13.7, 12.9,
  12.2, 11.5, 10.8, 10.1, 9.5, 8.9, 8.4, 7.8, 7.3, 6.8, 6.4, 6, 5.6, 5.2, 4.9, 4.6, 4.3, 4.1, 3.9, 3.7, 3.5,
  3.4, 3.3, 3.1, 3, 2.9, 2.8, 2.7, 2.5, 2.3, 2,
];

/** The least income, from zero up, at which a function that never falls reaches a level. It grows at least as 0.85 × income does. */
function incomeWhere(rising: (income: number) => number, level: number): number {
  let [low, high] = [0, 2 * Math.abs(level) + 1e6];
  for (let halving = 0; halving < 48; halving++) {
    const middle = (low + high) / 2;
    if (rising(middle) < level) low = middle;
    else high = middle;
  }
  return high;
}

function curveOf(year: number, filers: Filer[], { yearsOn, inflation }: TaxDate): TaxCurve {
  const { tops, deduction, perSenior } = INDEXED[year][filers.length - 1];
  const fixed = FIXED[filers.length - 1];
  const scale = (1 + inflation) ** -yearsOn;
  const [lower, upper, phaseOutFrom] = [fixed.lower * scale, fixed.upper * scale, fixed.phaseOutFrom * scale];
  const benefit = filers.reduce((sum, { socialSecurity }) => sum + socialSecurity, 0);
  const seniors = filers.filter(({ age }) => age >= SENIOR.age).length;
  const extra = year + yearsOn < SENIOR.lastYear + 1 ? SENIOR.deduction * scale : 0;
  const bands = RATES.map((rate, index) => ({ above: tops[index - 1] ?? 0, rate }));

  const halfTaxed = Math.min(benefit, upper - lower);
  const uncapped = (income: number): number =>
    0.5 * Math.min(halfTaxed, Math.max(0, income + benefit / 2 - lower)) +
    0.85 * Math.max(0, income + benefit / 2 - upper);
  const gross = (income: number): number => income + Math.min(0.85 * benefit, uncapped(income));
  const taxable = (income: number): number => {
    const lost = SENIOR.phaseOutRate * Math.max(0, gross(income) - phaseOutFrom);
    return gross(income) - deduction - seniors * (perSenior + Math.max(0, extra - lost));
  };
  return {
    owed: (income) => taxByBands(bands, taxable(income)),
    kinks: [
      ...[lower, lower + halfTaxed, upper].map((provisional) => provisional - benefit / 2),
      incomeWhere(uncapped, 0.85 * benefit),
      incomeWhere(gross, phaseOutFrom),
      incomeWhere(gross, phaseOutFrom + extra / SENIOR.phaseOutRate),
      ...bands.map(({ above }) => incomeWhere(taxable, above)),
    ],
  };
}

function requiredDrawsFor(birthYear: number): RequiredDraws {
  const fromAge = birthYear >= 1960 ? 75 : birthYear >= 1951 ? 73 : 72;
  return { fromAge, divisors: DIVISORS.slice(fromAge - 72) };
}

const systemOf = (year: number): TaxSystem => ({
  name: `United States, federal, ${year}`,
  currency: 'USD',
  source:
    'Brackets and deductions from the parameters of Tax-Calculator 6.8.1 (August 2026). Required draws follow IRS Publication 590-B, Table III, as given by Owl 2026.8.19.',
  assumptions: [
    'Brackets and the standard deduction rise with prices.',
    `The thresholds for taxing Social Security never rise, and the senior deduction ends after ${SENIOR.lastYear}.`,
    'A couple files jointly, and the survivor as single.',
  ],
  leftOut: [
    'state tax',
    'Medicare premiums and their surcharges',
    'the separate rates for dividends and capital gains, and the net investment income tax (a taxable account pays one rate on its return)',
    'itemised deductions',
    'the penalty on early draws, and the five-year rules of Roth accounts',
    'spousal Social Security, and the reductions of a survivor’s benefit',
    'the required draws of someone whose spouse is over ten years younger',
    'any change announced after August 2026',
  ],
  isPerPerson: false,
  accessAge: 59.5,
  curve: (filers, date) => curveOf(year, filers, date),
  onlyConverts: true,
  requiredDraws: (age) => requiredDrawsFor(year - Math.floor(age)),
});

export const US: Record<number, TaxSystem> = { 2025: systemOf(2025), 2026: systemOf(2026) };
