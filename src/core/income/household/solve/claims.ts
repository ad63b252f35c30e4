// When to claim each income that has options: one income at a time, until no change of one would gain.
import { partOf, type Watched } from '../../../progress.ts';
import type { ClaimChoice } from '../../result/household.ts';
import { worthAbove, type SampledWorth } from '../../valuation/worth.ts';
import { claimOptionsOf, type ClaimAges } from '../model/incomes.ts';
import type { HouseholdContext } from './context.ts';

const MOST_PASSES = 4;

export interface Claims {
  claimAges: ClaimAges;
  choices: ClaimChoice[];
}

/** [point]. Without `isCompared`, a pinned income's other options are not tried, and no choices are described. */
export async function chooseClaims(
  context: HouseholdContext,
  riskAversions: number[],
  options: Watched & { isCompared: boolean },
): Promise<Claims[]> {
  const { guaranteed } = context.scenario.income;
  const offers = guaranteed.map((income) =>
    income.pinned && !options.isCompared ? [] : claimOptionsOf(context.scenario, income),
  );
  const start = offers.map(
    (offer) => (offer.find(({ claimAge }) => claimAge === null) ?? offer[0])?.claimAge ?? null,
  );
  const open = [...offers.keys()].filter((income) => offers[income].length > 0);
  const points = riskAversions.map((riskAversion) => ({
    riskAversion,
    claimAges: start,
    worths: new Map<string, SampledWorth>(),
    choices: [] as ClaimChoice[],
  }));

  for (let pass = 0, isSettled = false; !isSettled; pass++) {
    isSettled = true;
    for (const [place, income] of open.entries()) {
      const tried = points.map(({ claimAges }) =>
        offers[income].map(({ claimAge }) => claimAges.with(income, claimAge)),
      );
      const unknown = points.flatMap((point, index) =>
        tried[index].filter((ages) => !point.worths.has(ages.join())).map((ages) => ({ point, ages })),
      );
      const done = (step: number): number => 1 - 2 ** -pass * (1 - step / open.length / 2);
      const found = await context.worthsOf(
        unknown.map(({ point, ages }) => ({ plan: context.planFor(ages), riskAversion: point.riskAversion })),
        partOf(options, done(place), done(place + 1)),
        'Trying ages to claim at',
      );
      for (const [index, { point, ages }] of unknown.entries()) point.worths.set(ages.join(), found[index]);

      for (const [index, point] of points.entries()) {
        const worths = tried[index].map((ages) => point.worths.get(ages.join()) as SampledWorth);
        const held = offers[income].findIndex(({ claimAge }) => claimAge === point.claimAges[income]);
        const best = worths.reduce(
          (lead, { value }, option) => (value > worths[lead].value ? option : lead),
          held,
        );
        const chosen = guaranteed[income].pinned || pass === MOST_PASSES ? held : best;
        isSettled &&= chosen === held;
        point.claimAges = tried[index][chosen];
        point.choices[place] = {
          income,
          name: guaranteed[income].name || `Guaranteed income ${income + 1}`,
          options: offers[income].map(({ fromAge, perYear }, option) => ({
            fromAge,
            perYear,
            cost: worthAbove(worths[best], worths[option]),
          })),
          best,
          chosen,
        };
      }
    }
  }
  return points.map(({ claimAges, choices }) => ({ claimAges, choices: options.isCompared ? choices : [] }));
}
