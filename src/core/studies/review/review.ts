// The review: a plan moved to a later day, and what that did to its headline figure.
import { InputError } from '../../input-error.ts';
import type { Aim } from '../../model/fields/aim.ts';
import { byAge } from '../../model/scenario/by-age.ts';
import { parseScenario } from '../../model/scenario/parse.ts';
import type { ScenarioInput } from '../../model/scenario/schema.ts';
import { partOf, type Watched } from '../../progress.ts';
import { totalOf } from '../../statistics/sum.ts';
import { withRivals, type Chosen } from '../choice/chosen.ts';
import { kindOfScenario, type AnyResult } from '../kinds.ts';
import { matchOn, type OnPaths } from '../on-paths.ts';
import { solveAnyOn } from '../solve-any.ts';
import { withAdvisedClaims } from './claims.ts';
import { foreseenAfter, foreseenBalances, shareBelow } from './foreseen.ts';
import { chosenByAim, chosenHeadline, restatedHeadline, type Headline } from './headline.ts';
import { movePlan, type MovedPlan } from './move.ts';
import { accountNamesOf, amountsInOrder, balancesFor, requestError, type ReviewRequest } from './request.ts';

/** In the order in which they are applied, each on top of those before. */
export const CAUSES = ['time', 'balance', 'assumptions', 'facts'] as const;
export type Cause = (typeof CAUSES)[number];

/** Amounts are in the money of the review's day. */
export interface PlanReview extends MovedPlan {
  on: string;
  died?: ReviewRequest['died'];
  /** The headline figure of the earlier plan, and of the moved one. */
  before: number;
  after: number;
  headline: { before: Headline; after: Headline };
  /** The effects add up to `after` less `before`. */
  changes: { cause: Cause; effect: number }[];
  /** The median at the plan's end. Only where the aim is a chance: the policy then changes to hold the headline up. */
  likelyLeft?: { before: number; after: number };
  standing: {
    /** With what has come due, but is not yet paid, taken as paid. */
    balance: number;
    /** The 5th, 25th, 50th, 75th and 95th percentiles that the earlier plan foresaw for this day. */
    foreseen: number[];
    /** The share of its futures with less: 0 or 1 beyond those percentiles. */
    shareBelow: number;
  };
}

export interface ReviewOptions extends Watched {
  /** The plan as it was last advised, where it has been edited since. Its result saves a solve. */
  earlier?: { input: ScenarioInput; result?: AnyResult };
  /** Whether the moved plan's result is to have its rivals. */
  rivals?: boolean;
  /** For a plan that has no aim. */
  usualAim?: (result: AnyResult) => Aim;
}

export interface Reviewed {
  review: PlanReview;
  /** The moved plan's policy, and the earlier plan's. */
  chosen: Chosen;
  earlier: Chosen;
}

type Chooser = (
  plan: ScenarioInput,
  activity: string,
  given?: { result?: AnyResult; rivals?: boolean },
) => Promise<Chosen>;

/** Solves each distinct plan once. */
function chooser(onPaths: OnPaths, options: ReviewOptions): Chooser {
  const results = new Map<string, AnyResult>();
  let calls = 0;
  return async (plan, activity, given = {}) => {
    const scenario = parseScenario(plan);
    const aim = scenario.aim ?? {};
    const solved = { ...parseScenario(byAge(plan)), name: '', notes: '', asOf: '', aim: aim.strategy };
    const rivals = Boolean(given.rivals) || !['dynamic', 'own'].includes(aim.strategy ?? 'dynamic');
    const key = JSON.stringify(Object.entries(solved).sort(([a], [b]) => a.localeCompare(b)));
    const part = partOf({ onProgress: options.onProgress }, calls / 5, ++calls / 5, activity);
    const result =
      results.get(key) ?? given.result ?? (await solveAnyOn(onPaths, scenario, { ...part, rivals }));
    results.set(key, result);
    const chosen = chosenByAim(result, scenario.aim ?? options.usualAim?.(result) ?? {});
    const isMatched = aim.mapPosition !== undefined && rivals;
    return isMatched
      ? withRivals(chosen, (wealth, selection) => matchOn(onPaths, wealth, selection))
      : chosen;
  };
}

/** A plan between the earlier and the moved one may not be valid. Its share of the change then goes to the next cause. */
function ifValid(build: () => ScenarioInput): ScenarioInput | undefined {
  try {
    const plan = build();
    parseScenario(plan);
    return plan;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** `total`, shared among the earlier plan's accounts as the real balances are, or else as they were. */
function sharedOut(total: number, earlier: ScenarioInput, { balances = [] }: ReviewRequest): number[] {
  const were = earlier.income?.accounts?.map(({ balance }) => balance) ?? [];
  const are = accountNamesOf(earlier).map((name) => balances.find((one) => one.name === name)?.amount ?? 0);
  const shares =
    [are, were].find((amounts) => totalOf(amounts) > 0) ?? (were.length > 0 ? were.map(() => 1) : [1]);
  return shares.map((share) => (totalOf(shares) === total ? share : total * (share / totalOf(shares))));
}

/** A plan's own strategy and limits name its assets, so they follow the market where the assets have changed. */
function withAssumptionsOf(
  plan: ScenarioInput,
  { market, inflation, portfolios, limits, ownStrategy }: ScenarioInput,
): ScenarioInput {
  const assumed = { ...plan, market, inflation, portfolios };
  return ifValid(() => assumed) ?? { ...assumed, limits, ownStrategy };
}

function checkHoldings(plan: ScenarioInput, request: ReviewRequest): void {
  const assets = parseScenario(plan).market.assets.map(({ name }) => name);
  const held = totalOf(
    amountsInOrder('holdings', request.holdings ?? [], assets).map((amount) => amount ?? 0),
  );
  if (held > 1.001 * totalOf(balancesFor(plan, request)) * Math.max(1, plan.limits?.maxTotal ?? 1))
    throw requestError('holdings', 'they add up to more than the balance.');
}

/** Throws an InputError where the request does not fit the plan, before anything is solved. */
export async function reviewPlan(
  onPaths: OnPaths,
  plan: ScenarioInput,
  asked: ReviewRequest,
  options: ReviewOptions = {},
): Promise<Reviewed> {
  const given = options.earlier ?? { input: plan };
  const { input: last, result: lastResult } =
    kindOfScenario(given.input) === kindOfScenario(plan) ? given : { input: plan };
  const planned = parseScenario(last).inflation;
  const request = { ...asked, inflation: asked.inflation ?? planned };
  const hasClaims = plan.income?.guaranteed?.some(({ options: ways = [] }) => ways.length > 0);
  const checked = movePlan(plan, hasClaims ? { ...request, paid: [], unpaid: [] } : request);
  checkHoldings(plan, request);

  const choose = chooser(onPaths, options);
  const chooseEarlier = (): Promise<Chosen> =>
    choose(last, 'Solving the earlier plan', { result: lastResult });
  // Which way of claiming an income was advised is known only from the earlier solve.
  const advised = hasClaims && checked.months > 0 ? await chooseEarlier() : undefined;
  const moved = movePlan(withAdvisedClaims(plan, advised, checked.months), request);
  const chosen = await choose(moved.scenario, 'Solving the plan as it is now', { rivals: options.rivals });
  const earlier = advised ?? (await chooseEarlier());
  const after = chosenHeadline(chosen);
  const before = restatedHeadline(chosenHeadline(earlier, after.measure), moved.priceGrowth);

  const years = moved.months / 12;
  const foreseen = foreseenAfter(foreseenBalances(earlier), years);
  const balance = totalOf(balancesFor(plan, request));
  const unpaid = moved.questions.filter(({ isPaid }) => !isPaid);
  const [dated, plannedGrowth] = [
    { ...withAdvisedClaims(last, advised, moved.months), asOf: moved.since },
    (1 + planned) ** years,
  ];
  const moveLast = (inflation: number, total: number, names: string[]): ScenarioInput =>
    movePlan(
      dated,
      { on: request.on, inflation },
      { balances: sharedOut(total, last, request), unpaid: names },
    ).scenario;
  const onTrack =
    years > 0 ? ifValid(() => moveLast(planned, Math.max(0, foreseen[2]) * plannedGrowth, [])) : last;
  const actual = ifValid(() =>
    moveLast(
      request.inflation,
      balance,
      unpaid.map(({ name }) => name),
    ),
  );
  const assumed = actual && ifValid(() => withAssumptionsOf(actual, moved.scenario));
  const stages = [
    { plan: onTrack, growth: moved.priceGrowth / plannedGrowth, activity: 'Letting time pass as expected' },
    { plan: actual, growth: 1, activity: 'Taking the real balance' },
    { plan: assumed, growth: 1, activity: 'Taking the new assumptions' },
  ];
  const values = [before.value];
  for (const { plan: stage, growth, activity } of stages) {
    const headline = stage && chosenHeadline(await choose(stage, activity), after.measure);
    values.push(headline ? restatedHeadline(headline, growth).value : values[values.length - 1]);
  }
  values.push(after.value);

  // On the plan's own day, nothing that is due then has been paid from its balance.
  const percentiles = foreseen.map((real) =>
    years > 0 ? real * moved.priceGrowth : earlier.result.scenario.initialWealth,
  );
  const settled = balance + totalOf(unpaid.map(({ amount }) => amount));
  const [wasLeft, isLeft] = [earlier, chosen].map((one) => chosenHeadline(one, 'median').value);
  const isHeldUp = after.unit === 'chance' && moved.scenario.aim?.chance !== undefined;
  const review = {
    ...(isHeldUp && { likelyLeft: { before: wasLeft * moved.priceGrowth, after: isLeft } }),
    ...moved,
    on: request.on,
    ...(request.died && { died: request.died }),
    before: before.value,
    after: after.value,
    headline: { before, after },
    changes: CAUSES.map((cause, index) => ({ cause, effect: values[index + 1] - values[index] })),
    standing: { balance: settled, foreseen: percentiles, shareBelow: shareBelow(percentiles, settled) },
  };
  return { review, chosen, earlier };
}
