// A policy's mean and risk in a lognormal market, without sampling: the law of the final wealth that cash alone would
// give is carried from step to step on a fine grid. It shares no code with the engine.
import type { Policy } from '../../src/core/model/policy/policy.ts';
import type { RiskSpec } from '../../src/core/model/risk/measures.ts';
import type { Scenario } from '../../src/core/model/scenario/schema.ts';
import { mixAt, nominalPayment } from './as-documented.ts';

const NODES = 16_000;
const SCORES = Array.from({ length: 41 }, (_, k) => 0.28 * (k - 20));
const DENSITIES = SCORES.map((score) => Math.exp(-(score ** 2) / 2));
const CHANCES = DENSITIES.map((density) => density / DENSITIES.reduce((sum, each) => sum + each));

/** A mix's return over cash at each score: the shifted lognormal with its first three moments. */
function returnsIn({ market, inflation, stepsPerYear }: Scenario, cash: number): (mix: number[]) => number[] {
  if (market.model !== 'lognormal') throw new Error('Only a lognormal market is valued here.');
  const { assets, correlation } = market;
  const growth = assets.map(
    ({ expectedReturn, fee }) => (((1 + expectedReturn) * (1 - fee)) / (1 + inflation)) ** (1 / stepsPerYear),
  );
  const spread = assets.map(({ volatility, expectedReturn }) => volatility / (1 + expectedReturn));
  // E[Gᵢ·Gⱼ] over E[Gᵢ]·E[Gⱼ], less one. Third moments are products of the same ratios.
  const ratio = spread.map((first, i) =>
    spread.map(
      (second, j) =>
        (1 + (correlation?.[i][j] ?? Number(i === j)) * first * second) ** (1 / stepsPerYear) - 1,
    ),
  );
  return (mix) => {
    let [mean, variance, third] = [0, 0, 0];
    for (let i = 0; i < mix.length; i++) {
      mean += mix[i] * (growth[i] - cash);
      for (let j = 0; j < mix.length; j++) {
        const both = mix[i] * growth[i] * mix[j] * growth[j] * ratio[i][j];
        variance += both;
        for (let k = 0; k < mix.length; k++)
          third += both * mix[k] * growth[k] * ratio[i][k] * (3 + ratio[j][k]);
      }
    }
    if (variance < 1e-24) return SCORES.map(() => mean);
    // A lognormal whose deviation is v times its mean has the skewness v³ + 3v.
    const variation = Math.max(1e-6, 2 * Math.sinh(Math.asinh(third / variance ** 1.5 / 2) / 3));
    const sigma = Math.sqrt(Math.log1p(variation ** 2));
    const scale = Math.sqrt(variance) / variation;
    return SCORES.map((score) => mean + scale * Math.expm1(sigma * score - sigma ** 2 / 2));
  };
}

function riskOf(risk: RiskSpec, values: Float64Array, law: Float64Array, mean: number): number {
  const expected = (loss: (wealth: number) => number): number =>
    law.reduce((sum, mass, node) => sum + mass * loss(values[node]), 0);
  if (risk.measure === 'variance') return expected((wealth) => (wealth - mean) ** 2);
  if (risk.measure === 'miss') return expected((wealth) => Number(wealth < risk.target));
  if (risk.measure === 'cvar') {
    let below = 0;
    const edge = values[law.findIndex((mass) => (below += mass) >= risk.level)];
    return expected((wealth) => Math.max(edge - wealth, 0)) / risk.level - edge;
  }
  const level = risk.measure === 'shortfall' ? risk.target : mean;
  return expected((wealth) => Math.max(level - wealth, 0) ** 2);
}

/** Final wealth's values and their chances, and what cash alone would give. */
function lawOf(
  scenario: Scenario,
  policy: Policy,
): { values: Float64Array; law: Float64Array; inCash: number } {
  const { market, inflation, stepsPerYear, initialWealth, risks } = scenario;
  const steps = policy.wealth.length;
  const cash = ((1 + market.cashRate) / (1 + inflation)) ** (1 / stepsPerYear);
  const payments = policy.wealth.map(
    (_, step) =>
      nominalPayment(scenario, step / stepsPerYear, 1 / stepsPerYear) /
      (1 + inflation) ** ((step + 1) / stepsPerYear),
  );
  const toCome = (from: number): number => payments.slice(from).reduce((sum, paid) => sum * cash + paid, 0);
  const inCash = initialWealth * cash ** steps + toCome(0);
  const size = payments.reduce((sum, paid) => sum + Math.abs(paid), initialWealth);
  const centre = 'target' in risks[0] ? risks[0].target : inCash;
  const spacing = (Math.asinh(400) + Math.asinh(60_000)) / NODES;
  const middle = Math.ceil(Math.asinh(400) / spacing);
  const values = Float64Array.from(
    { length: NODES },
    (_, node) => centre + 0.05 * size * Math.sinh((node - middle) * spacing),
  );
  const returnsOf = returnsIn(scenario, cash);

  let law = new Float64Array(NODES);
  for (let step = 0; step < steps; step++) {
    const [next, flows, growth] = [new Float64Array(NODES), toCome(step), cash ** (steps - step)];
    // Neighbouring states land in neighbouring cells, so each score's cell is sought from its last.
    const cells = SCORES.map(() => 0);
    let [held, returns]: number[][] = [[], []];
    const move = (state: number, mass: number): void => {
      const mix = mixAt(policy.wealth[step], policy.weights[step], (state - flows) / growth);
      if (mix.some((weight, i) => weight !== held[i])) [held, returns] = [mix, returnsOf(mix)];
      const stake = Math.max(state - flows, 0) / cash;
      for (let k = 0; k < SCORES.length; k++) {
        const landed = state + stake * returns[k];
        let cell = cells[k];
        while (cell > 0 && values[cell] > landed) cell--;
        while (cell < NODES - 2 && values[cell + 1] <= landed) cell++;
        cells[k] = cell;
        const along = Math.min(1, Math.max(0, (landed - values[cell]) / (values[cell + 1] - values[cell])));
        next[cell] += mass * CHANCES[k] * (1 - along);
        next[cell + 1] += mass * CHANCES[k] * along;
      }
    };
    if (step === 0) move(inCash, 1);
    for (let node = 0; node < NODES; node++) if (law[node] > 1e-13) move(values[node], law[node]);
    law = next;
  }
  return { values, law, inCash };
}

export function lognormalOutcome(scenario: Scenario, policy: Policy): { mean: number; risk: number } {
  const { values, law } = lawOf(scenario, policy);
  const mean = law.reduce((sum, mass, node) => sum + mass * values[node], 0);
  return { mean, risk: riskOf(scenario.risks[0], values, law, mean) };
}

/** For a risk aversion other than 1, and an answer above the straight part of utility. */
export function lognormalCertaintyEquivalent(
  scenario: Scenario,
  policy: Policy,
  cushion: number,
  aversion: number,
): number {
  const { values, law, inCash } = lawOf(scenario, policy);
  const floor = (inCash + cushion) / 10;
  const expected = law.reduce((sum, mass, node) => {
    const ratio = (values[node] + cushion) / floor;
    return sum + mass * (ratio > 1 ? ratio ** (1 - aversion) : 1 + (1 - aversion) * (ratio - 1));
  }, 0);
  return floor * expected ** (1 / (1 - aversion)) - cushion;
}
