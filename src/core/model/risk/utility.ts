import * as z from 'zod';
import { money } from '../fields/fields.ts';
import { riskFields, type RiskMeasure, type Sample } from './risk.ts';

export const utilitySchema = z.strictObject({
  measure: z.literal('utility'),
  /** What else the saver will have, such as the worth of a state pension. */
  cushion: money.min(0).default(0),
  ...riskFields,
});
export type UtilitySpec = z.output<typeof utilitySchema>;

/** The measure with all that it needs to judge an outcome. */
export interface Preference extends UtilitySpec {
  /** The relative risk aversion γ. */
  riskAversion: number;
  /** In money: the all-cash final wealth and the cushion. */
  scale: number;
}

/** Utility is a straight line below this share of the scale. */
export const STRAIGHT_BELOW = 0.1;
/** A risk aversion this close to 1 counts as 1, where utility is the logarithm. */
const LOG_TOLERANCE = 1e-4;

export interface UtilityCurve {
  of(wealth: number): number;
  slope(wealth: number): number;
  /** −u″/u′ */
  absoluteAversion(wealth: number): number;
  /** The sure wealth with this utility. */
  inverse(utility: number): number;
}

/** u(x) = x^(1−γ)/(1−γ), or ln x, with x = (W + cushion)/scale. Wealth is in units of `unit` money. */
export function utilityCurve({ cushion, riskAversion, scale }: Preference, unit: number): UtilityCurve {
  const [perWealth, atZero] = [unit / scale, cushion / scale];
  const power = Math.abs(1 - riskAversion) < LOG_TOLERANCE ? 0 : 1 - riskAversion;
  const curved = (x: number): number => (power === 0 ? Math.log(x) : Math.exp(power * Math.log(x)) / power);
  const [floor, floorSlope] = [curved(STRAIGHT_BELOW), STRAIGHT_BELOW ** (power - 1)];
  return {
    of(wealth) {
      const x = atZero + wealth * perWealth;
      return x > STRAIGHT_BELOW ? curved(x) : floor + floorSlope * (x - STRAIGHT_BELOW);
    },
    slope(wealth) {
      const x = Math.max(STRAIGHT_BELOW, atZero + wealth * perWealth);
      return perWealth * Math.exp((power - 1) * Math.log(x));
    },
    absoluteAversion(wealth) {
      const x = atZero + wealth * perWealth;
      return x > STRAIGHT_BELOW ? (riskAversion * perWealth) / x : 0;
    },
    inverse(value) {
      if (value <= floor) return (STRAIGHT_BELOW + (value - floor) / floorSlope - atZero) / perWealth;
      return ((power === 0 ? Math.exp(value) : (power * value) ** (1 / power)) - atZero) / perWealth;
    },
  };
}

/** Running totals of wealth and of utility, so that the mean over any stretch of paths takes no more powers. */
function runningTotals(wealth: Sample, curve: UtilityCurve): Record<'amounts' | 'utilities', Float64Array> {
  const [amounts, utilities] = [new Float64Array(wealth.length + 1), new Float64Array(wealth.length + 1)];
  for (let path = 0; path < wealth.length; path++) {
    amounts[path + 1] = amounts[path] + wealth[path];
    utilities[path + 1] = utilities[path] + curve.of(wealth[path]);
  }
  return { amounts, utilities };
}

/** The mean less the certainty equivalent, which is known as the risk premium. It measures only a Preference. */
export const utility: RiskMeasure<UtilitySpec | Preference> = {
  degree: 1,
  isDispersion: true,
  hasFixedTarget: false,
  isTail: false,
  name: () => 'cost of risk',
  moneyLabel: () => 'Cost of risk',
  inMoney: (risk) => risk,
  higherIsSafer: false,

  measure(spec, wealth, { unit }) {
    if (!('riskAversion' in spec)) throw new Error('Utility cannot be measured without a risk aversion.');
    const curve = utilityCurve(spec, unit);
    const { amounts, utilities } = runningTotals(wealth, curve);
    const expected = utilities[wealth.length] / wealth.length;
    const sure = curve.inverse(expected);
    const perUtility = 1 / curve.slope(sure);
    return {
      // A part of the sample moves the certainty equivalent to first order, which is what its error needs.
      valueOn({ byteOffset, length }) {
        const first = (byteOffset - wealth.byteOffset) / wealth.BYTES_PER_ELEMENT;
        const meanIn = (totals: Float64Array): number => (totals[first + length] - totals[first]) / length;
        return meanIn(amounts) - sure - (meanIn(utilities) - expected) * perUtility;
      },
      slope: (w) => 1 - curve.slope(w) * perUtility,
      curvature: (w) => curve.absoluteAversion(w) * curve.slope(w) * perUtility,
      meanSlope: 0,
    };
  },
};
