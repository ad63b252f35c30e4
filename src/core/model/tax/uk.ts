// Income tax in the United Kingdom. A `year` is the one in which the tax year starts.
import { taxByBands, type Band } from './bands.ts';
import type { TaxDate, TaxSystem } from './system.ts';

const ALLOWANCE = 12_570;
/** The allowance falls by 1 for each 2 of income above this. */
const TAPER_FROM = 100_000;
/** Thresholds stay the same in money up to the tax year that starts in this year. */
const FROZEN_TO = 2030;
const ISA_LIMIT = 20_000;
const LUMP_SUM_ALLOWANCE = 268_275;

/** On income after the allowance. */
const UK_BANDS: Band[] = [
  { above: 0, rate: 0.2 },
  { above: 37_700, rate: 0.4 },
  { above: 125_140, rate: 0.45 },
];

const scottishBands = (basicFrom: number, intermediateFrom: number): Band[] => [
  { above: 0, rate: 0.19 },
  { above: basicFrom, rate: 0.2 },
  { above: intermediateFrom, rate: 0.21 },
  { above: 31_092, rate: 0.42 },
  { above: 62_430, rate: 0.45 },
  { above: 125_140, rate: 0.48 },
];

const LEFT_OUT = [
  'National Insurance',
  'the separate rates and allowances for savings, dividends and capital gains (a taxable account pays one rate on its return)',
  'the marriage allowance',
  'inheritance tax (heirs lose one share of deferred accounts)',
  'the tax-free pension of someone who dies before 75',
  'tax relief on contributions, and their annual allowance',
  'any change announced after August 2026',
];

function afterAllowance(income: number): number {
  return income - Math.max(0, ALLOWANCE - Math.max(0, income - TAPER_FROM) / 2);
}

/** The income that leaves this much after the allowance. */
function beforeAllowance(taxable: number): number {
  if (taxable + ALLOWANCE <= TAPER_FROM) return taxable + ALLOWANCE;
  return Math.max(taxable, (2 * (taxable + ALLOWANCE) + TAPER_FROM) / 3);
}

function systemOf(region: string, year: number, bands: Band[], source: string): TaxSystem {
  const realValue = ({ yearsOn, inflation }: TaxDate): number =>
    (1 + inflation) ** -Math.min(yearsOn, FROZEN_TO - year);
  const kinks = [TAPER_FROM, TAPER_FROM + 2 * ALLOWANCE, ...bands.map(({ above }) => beforeAllowance(above))];
  return {
    name: `${region}, ${year}/${(year + 1) % 100}`,
    currency: 'GBP',
    source,
    assumptions: [
      `Thresholds and the ISA limit are frozen to April ${FROZEN_TO + 1}, and then rise with prices.`,
      'The cap on tax-free cash never rises.',
    ],
    leftOut: LEFT_OUT,
    isPerPerson: true,
    accessAge: 55,
    curve(filers, date) {
      const scale = realValue(date);
      const benefit = filers.reduce((sum, { socialSecurity }) => sum + socialSecurity, 0);
      return {
        owed: (income) => scale * taxByBands(bands, afterAllowance((income + benefit) / scale)),
        kinks: kinks.map((kink) => kink * scale - benefit),
      };
    },
    freeCashCap: LUMP_SUM_ALLOWANCE,
    freeAccountLimit: (date) => ISA_LIMIT * realValue(date),
  };
}

const SOURCE =
  'Rates and allowances from the parameters of PolicyEngine UK 2.91.0 (August 2026). The ISA limit and the cap on tax-free cash are from secondary sources.';
const REST = 'England, Wales and Northern Ireland';

export const UK: Record<number, TaxSystem> = {
  2025: systemOf(REST, 2025, UK_BANDS, SOURCE),
  2026: systemOf(REST, 2026, UK_BANDS, SOURCE),
};

export const SCOTLAND: Record<number, TaxSystem> = {
  2025: systemOf('Scotland', 2025, scottishBands(2827, 14_921), SOURCE),
  2026: systemOf('Scotland', 2026, scottishBands(3967, 16_956), SOURCE),
};
