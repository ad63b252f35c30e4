import * as z from 'zod';
import type { Estimate } from '../../statistics/estimate.ts';
import { cvar, cvarSchema } from './cvar.ts';
import { miss, missSchema } from './miss.ts';
import type { RiskMeasure } from './risk.ts';
import { semivariance, semivarianceSchema } from './semivariance.ts';
import { shortfall, shortfallSchema } from './shortfall.ts';
import { utility, utilitySchema } from './utility.ts';
import { variance, varianceSchema } from './variance.ts';

export const riskSchema = z.discriminatedUnion('measure', [
  varianceSchema,
  semivarianceSchema,
  shortfallSchema,
  cvarSchema,
  missSchema,
  utilitySchema,
]);
export type RiskSpec = z.output<typeof riskSchema>;

const MEASURES: { [Spec in RiskSpec as Spec['measure']]: RiskMeasure<Spec> } = {
  variance,
  semivariance,
  shortfall,
  cvar,
  miss,
  utility,
};

export function measureOf(risk: RiskSpec): RiskMeasure<RiskSpec> {
  return MEASURES[risk.measure];
}

/** A risk and its error as planners read them: in money or as a chance, and with the sign they expect. */
export function riskInMoney(risk: RiskSpec, { value, standardError }: Estimate): Estimate {
  const { inMoney } = measureOf(risk);
  return { value: inMoney(value), standardError: Math.abs(inMoney(value + standardError) - inMoney(value)) };
}
