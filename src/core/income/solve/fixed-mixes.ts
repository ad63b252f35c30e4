import { covarianceOf } from '../../model/plan/mixes.ts';
import type { Plan } from '../../model/plan/plan.ts';
import { roundWithinLimits } from '../../model/policy/limits.ts';
import { mixBetween, type Ladder } from '../../solvers/induction/ladder.ts';
import { totalOf } from '../../statistics/sum.ts';

/** The mixes that a rule may hold, by their risk: from 0 for the calmest of any age to 1 for the boldest. */
export interface FixedMixes {
  /** [step][asset]: at each step, the efficient mix of that deviation, or the nearest that the step's limits allow. */
  blended(risk: number): number[][];
  /** As `blended`, but rounded for export; with model portfolios, the boldest one open that is no bolder. */
  held(risk: number): number[][];
  /** With model portfolios, the risks of the nearest one on each side. */
  portfoliosAround(risk: number): number[] | undefined;
  /** The least risk at which today's mix holds no more than this in cash. Any model portfolio may be held. */
  leastRiskWith(mostCash: number): number;
}

const ROUNDING = 1e-9;

export function fixedMixesOf(plan: Plan, ladders: Ladder[]): FixedMixes {
  const distinct = [...new Set(ladders)];
  const deviations = distinct.map(({ mixes }) =>
    mixes.map((mix) => Math.sqrt(Math.max(0, covarianceOf(plan, mix, mix)))),
  );
  const [least, most] = [Math.min(...deviations.flat()), Math.max(...deviations.flat())];
  const risks = deviations.map((row) => row.map((deviation) => (deviation - least) / (most - least || 1)));
  const places = ladders.map((ladder) => distinct.indexOf(ladder));

  const mixOn = (place: number, risk: number, isWhole: boolean): number[] => {
    const [{ mixes }, row] = [distinct[place], risks[place]];
    const below = Math.max(
      0,
      row.findLastIndex((one) => one <= risk + ROUNDING),
    );
    if (isWhole || below === row.length - 1 || risk <= row[below]) return mixes[below];
    return mixBetween(mixes[below], mixes[below + 1], (risk - row[below]) / (row[below + 1] - row[below]));
  };
  const byStep = (mixFor: (place: number) => number[]): number[][] => {
    const mixes = distinct.map((_, place) => mixFor(place));
    return places.map((place) => mixes[place]);
  };
  const { isDiscrete } = ladders[0];
  return {
    blended: (risk) => byStep((place) => mixOn(place, risk, false)),
    held: (risk) =>
      byStep((place) => {
        const mix = mixOn(place, risk, isDiscrete);
        return isDiscrete ? mix : roundWithinLimits(mix, plan.stepLimits[places.indexOf(place)]);
      }),
    leastRiskWith(mostCash) {
      const cash = ladders[0].mixes.map((mix) => 1 - totalOf(mix));
      const rung = cash.findIndex((share) => share <= mostCash);
      if (isDiscrete || rung <= 0) return 0;
      const along = (cash[rung - 1] - mostCash) / (cash[rung - 1] - cash[rung]);
      return risks[0][rung - 1] + along * (risks[0][rung] - risks[0][rung - 1]);
    },
    portfoliosAround(risk) {
      if (!isDiscrete) return undefined;
      const all = risks.flat().sort((a, b) => a - b);
      return [...new Set([all.findLast((one) => one <= risk) ?? 0, all.find((one) => one >= risk) ?? 0])];
    },
  };
}
