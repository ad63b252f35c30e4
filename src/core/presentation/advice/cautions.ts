import type { FieldPath, Problem } from '../../input-error.ts';
import { createMarket } from '../../model/market/models.ts';
import { remarksOn } from '../../model/scenario/remarks.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { formatDecimal, formatPercent } from '../../text/format.ts';
import { flowsStoppingShort } from './stopping-short.ts';

/** Yearly rates beyond which a long-term assumption is more likely a slip than a view. Real means after inflation. */
const PLAUSIBLE = {
  realReturn: { least: -0.05, most: 0.12 },
  realCashRate: { least: -0.05, most: 0.05 },
  inflation: { least: -0.01, most: 0.1 },
  growth: { least: -0.1, most: 0.08 },
  volatility: 0.5,
  /** Return over cash for each unit of volatility. */
  sharpeRatio: 1,
  fee: 0.03,
  incomeRate: 0.12,
  age: 120,
};

const percent = (rate: number): string => formatPercent(Number(rate.toPrecision(3)));
const isOutside = (value: number, { least, most }: { least: number; most: number }): boolean =>
  value < least || value > most;

function caution(applies: boolean, path: FieldPath, message: () => string): Problem[] {
  return applies ? [{ path, message: message() }] : [];
}

function assetCautions({ market, inflation, stepsPerYear }: Scenario): Problem[] {
  const { meanGrowth, covariance, cashGrowth } = createMarket(market, stepsPerYear);
  return market.assets.flatMap((asset, index) => {
    const { name, fee } = asset;
    const at = (field: string): FieldPath => ['market', 'assets', index, field];
    const growth = meanGrowth[index] ** stepsPerYear;
    const stated = 'drift' in asset ? asset.drift : growth - 1;
    const returnField = at('drift' in asset ? 'drift' : 'expectedReturn');
    const real = growth / (1 + inflation) - 1;
    const premium = growth - cashGrowth ** stepsPerYear;
    const volatility =
      'volatility' in asset ? asset.volatility : Math.sqrt(covariance[index][index] * stepsPerYear);
    const volatilityField = 'volatility' in asset ? at('volatility') : returnField;
    const expects = (): string => `${name} is assumed to return ${percent(stated)} a year`;
    const isFarOff = isOutside(real, PLAUSIBLE.realReturn);
    return [
      ...caution(
        isFarOff,
        returnField,
        () =>
          `${expects()}, which is ${percent(real)} after inflation. That is far ${real > 0 ? 'more' : 'less'} than broad markets give over the long term.`,
      ),
      ...caution(
        !isFarOff && volatility >= 0.1 && stated !== 0 && Math.abs(stated) < 0.002,
        returnField,
        () =>
          `${expects()}, which is next to nothing for so risky an asset. Was ${percent(100 * stated)} meant?`,
      ),
      ...caution(
        !isFarOff && premium > 0.02 && premium > PLAUSIBLE.sharpeRatio * volatility,
        volatilityField,
        () =>
          `${name} is assumed to beat cash by ${percent(premium)} a year with a volatility of only ${percent(volatility)}. Markets seldom pay so much for so little risk.`,
      ),
      ...caution(
        volatility > PLAUSIBLE.volatility,
        volatilityField,
        () =>
          `${name} has a volatility of ${percent(volatility)}, several times that of a broad equity market.`,
      ),
      ...caution(
        fee > PLAUSIBLE.fee,
        at('fee'),
        () => `${name} has a fee of ${percent(fee)} a year, far more than funds usually charge.`,
      ),
    ];
  });
}

/**
 * Assumptions that are allowed but implausible, each at its field. A message is a whole sentence that names its
 * subject, so it can also be read away from the field.
 */
export function cautionsOf(scenario: Scenario): Problem[] {
  const { market, inflation, cashFlows, incomeRate = 0, startAge = 0, years } = scenario;
  const isInflationOff = isOutside(inflation, PLAUSIBLE.inflation);
  const realCashRate = (1 + market.cashRate) / (1 + inflation) - 1;
  return [
    ...caution(
      isInflationOff,
      ['inflation'],
      () => `Inflation of ${percent(inflation)} a year is unusual for the whole length of a plan.`,
    ),
    ...caution(
      !isInflationOff && isOutside(realCashRate, PLAUSIBLE.realCashRate),
      ['market', 'cashRate'],
      () =>
        `Cash is assumed to return ${percent(realCashRate)} a year after inflation. Over the long term it stays close to inflation.`,
    ),
    ...assetCautions(scenario),
    ...flowsStoppingShort(scenario),
    ...remarksOn(scenario),
    ...cashFlows.flatMap((flow, index) =>
      'growth' in flow
        ? caution(
            isOutside(flow.growth - (flow.indexed ? 0 : inflation), PLAUSIBLE.growth),
            ['cashFlows', index, 'growth'],
            () =>
              `${flow.name || `Cash flow ${index + 1}`} changes by ${percent(flow.growth)} a year${flow.indexed ? ' on top of inflation' : ''}, which is very fast for pay or spending.`,
          )
        : [],
    ),
    ...caution(
      incomeRate > PLAUSIBLE.incomeRate,
      ['incomeRate'],
      () =>
        `An income of ${percent(incomeRate)} of the pot a year is more than an annuity pays, except late in life.`,
    ),
    ...caution(
      startAge + years > PLAUSIBLE.age,
      ['years'],
      () =>
        `The plan runs to age ${formatDecimal(startAge + years)}, which is longer than almost anyone has lived.`,
    ),
  ];
}
