// The price of simplicity: the best strategy of each kind, from the simplest, and what each step up gains.
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Estimate } from '../../statistics/estimate.ts';

export const RUNGS = ['constant-mix', 'glide-path', 'ranged-map', 'free-map'] as const;
export type RungName = (typeof RUNGS)[number];

/** For a plan that has no range of its own. */
export const USUAL_RANGE = 0.15;
/** A glide path is nearly as good where the map gains less than this: as a share of what is at stake, or in chance. */
export const SMALL_GAIN = 0.01;

/** In today's money. `worth` is a certainty equivalent: of final wealth, or of a yearly income. */
export type RungFigures = Partial<
  Record<
    'worth' | 'risk' | 'chance' | 'median' | 'poorCase' | 'meanIncome' | 'lowIncome' | 'turnover',
    Estimate
  >
>;

export interface Rung {
  rung: RungName;
  figures: RungFigures;
  /** Over the rung before, on the same paths. The first has none. */
  gain?: Estimate;
}

export interface SimplicityLadder {
  /**
   * What a gain is in. `worth` and `income` are certainty equivalents, and `risk` is risk saved at equal expected wealth.
   * With `chance` and `least-risk`, each rung is the safest of its kind.
   */
  basis: 'worth' | 'income' | 'risk' | 'chance' | 'least-risk';
  /** How far each share of the ranged map may be from its reference's. */
  range: number;
  around: 'glide-path' | 'own';
  rungs: Rung[];
  /** The map that the plan's limits allow. */
  planned: 'ranged-map' | 'free-map';
  /** What that map gains over the glide path. */
  gainOverGlidePath: Estimate;
  isGlidePathNearlyAsGood: boolean;
}

/** One kind of plan's best strategies, in the order of `RUNGS` and valued on the same paths. */
export interface ValuedRungs extends Pick<SimplicityLadder, 'basis'> {
  figures: RungFigures[];
  /** Of a rung over a simpler one, by their places. */
  gain(rung: number, over: number): Estimate;
  smallGain: number;
}

/** With this range, or with none. The plan's other limits stay. */
export function withRangeLimit<Plan extends Scenario>(
  scenario: Plan,
  range?: number,
  around?: 'glide-path' | 'own',
): Plan {
  return { ...scenario, limits: { ...scenario.limits, range, around } };
}

export function rangeOf({ limits }: Scenario): Pick<SimplicityLadder, 'range' | 'around' | 'planned'> {
  if (limits.range === undefined) return { range: USUAL_RANGE, around: 'glide-path', planned: 'free-map' };
  return { range: limits.range, around: limits.around ?? 'glide-path', planned: 'ranged-map' };
}

export function ladderOf(
  scenario: Scenario,
  { basis, figures, gain, smallGain }: ValuedRungs,
): SimplicityLadder {
  const { range, around, planned } = rangeOf(scenario);
  const gainOverGlidePath = gain(RUNGS.indexOf(planned), RUNGS.indexOf('glide-path'));
  return {
    basis,
    range,
    around,
    rungs: RUNGS.map((rung, place) => ({
      rung,
      figures: figures[place],
      gain: place > 0 ? gain(place, place - 1) : undefined,
    })),
    planned,
    gainOverGlidePath,
    isGlidePathNearlyAsGood: gainOverGlidePath.value < smallGain,
  };
}
