// A scheme's three questions: who is off track, what the default should be, and whether one default is enough.
import type { Members } from '../import/members/members.ts';
import { refuseNoMembers, type MembersRead } from '../import/members/reading.ts';
import { InputError } from '../input-error.ts';
import type { Plan } from '../model/plan/plan.ts';
import { isWithin } from '../model/scenario/age-limits.ts';
import type { Quality, Scenario } from '../model/scenario/schema.ts';
import type { Watched } from '../progress.ts';
import { wholeBlocks, type Paths, type Simulator } from '../simulation/simulator.ts';
import type { Estimate } from '../statistics/estimate.ts';
import { formatDecimal } from '../text/format.ts';
import { VERSION } from '../version.ts';
import {
  ageBanding,
  bandsOf,
  countByChance,
  EVERYONE,
  payBanding,
  sectionBanding,
  type Banding,
} from './bands.ts';
import { memberFiguresOf } from './figures.ts';
import { finalPotsOf, type FinalPots } from './final-pots.ts';
import { deviationOfGain } from './gain-error.ts';
import type { MemberBand, FurtherGain, SchemeAnalysis, SchemeSummary, SeveralDefaults } from './result.ts';
import { cohortsOf, sampleSizeOf } from './sample.ts';
import { saversOf, stillSaving } from './savers.ts';
import {
  currentGlidePath,
  horizonScenario,
  proposedGlidePath,
  type GlidePath,
  type Scheme,
} from './scenario.ts';
import { bestGlidePath, FEWEST_PATHS } from './search.ts';
import { glidePathOf, schemeStrategyOf, type SchemeContext } from './strategy.ts';
import {
  memberAdvantageOf,
  assignmentOf,
  personalMaps,
  severalDefaults,
  type Segment,
  type SingleDefault,
} from './tailoring.ts';

/** Paths, where a plan is short and has few assets. */
const MOST_PATHS: Record<Quality, number> = { draft: 32_768, standard: 131_072, thorough: 262_144 };
/** Returns on one path. A plan with more gets fewer paths, down to these shares of the most. */
const RETURNS_ON_PATH = 300;
const LEAST_SHARE = { search: 1 / 4, fresh: 1 / 2 };
/** The laws of final pots need memory for each path. */
const MOST_ASKED_PATHS = 1_000_000;
const MOST_ADDED_PATHS = 524_288;
/** Of the best default's gain. */
const WANTED_ERROR = 0.0005;
const LARGE_ERROR = 0.0015;

type Report = (fraction: number, activity: string) => void;

function pathsFor({ solver }: Scheme, { steps, assets }: Plan): SchemeSummary['paths'] {
  const count = (asked: number | undefined, leastShare: number): number => {
    const usual =
      MOST_PATHS[solver.quality] * Math.max(leastShare, Math.min(1, RETURNS_ON_PATH / (steps * assets)));
    return wholeBlocks(Math.max(FEWEST_PATHS, Math.min(asked ?? usual, MOST_ASKED_PATHS)));
  };
  return {
    search: count(solver.paths, LEAST_SHARE.search),
    fresh: count(solver.evaluationPaths, LEAST_SHARE.fresh),
  };
}

/** Without a state pension, a few very poor futures decide the gain, and it takes more paths to measure. */
function enoughPaths({ solver }: Scheme, usual: number, deviation: number): number {
  if (solver.quality === 'draft' || solver.evaluationPaths !== undefined) return usual;
  return wholeBlocks(Math.max(usual, Math.min((deviation / WANTED_ERROR) ** 2, MOST_ADDED_PATHS)));
}

function breachOf(
  context: SchemeContext,
  name: string,
  glidePath: GlidePath | undefined,
): string | undefined {
  if (!glidePath) return undefined;
  const { steps, assets, stepLimits } = context.simulator.plan;
  const { mixes } = schemeStrategyOf(context, glidePath);
  const breach = stepLimits.findIndex(
    (limits, step) => !isWithin([...mixes.subarray(step * assets, (step + 1) * assets)], limits, 1e-4),
  );
  if (breach < 0) return undefined;
  const toGo = formatDecimal((steps - breach) / context.scheme.stepsPerYear);
  return `The ${name} default breaks the scheme’s limits, first with ${toGo} years to go. The best default keeps them, so it may do worse.`;
}

function warningsOf(context: SchemeContext, isConverged: boolean, errorOfGain: number): string[] {
  return [
    breachOf(context, 'current', currentGlidePath(context.scheme)),
    breachOf(context, 'proposed', proposedGlidePath(context.scheme)),
    !isConverged && 'The search for the best default stopped short, so a slightly better one may exist.',
    errorOfGain > LARGE_ERROR &&
      'A few very poor futures decide the gain from the best default, so its size is only a rough guide.',
    context.simulator.plan.market.caveat,
  ].filter((warning) => typeof warning === 'string');
}

async function valueProposal(
  context: SchemeContext,
  members: Members,
  current: FinalPots,
  paths: Paths,
): Promise<MemberBand | undefined> {
  const glidePath = proposedGlidePath(context.scheme);
  if (!glidePath) return undefined;
  const best = await finalPotsOf(context, schemeStrategyOf(context, glidePath), paths);
  return bandsOf(EVERYONE, members, await memberFiguresOf(context, { current, best }))[0];
}

async function tailor(
  context: SchemeContext,
  single: SingleDefault,
  gain: number,
  report: Report,
): Promise<Pick<SchemeSummary, 'several' | 'personal'>> {
  const further = ({ value, standardError }: Estimate): FurtherGain => ({
    gain: (1 + gain) * Math.exp(value) - 1,
    furtherGain: Math.expm1(value),
    standardError,
  });
  const { rule, scores } = assignmentOf(context, single.fresh);
  const several: SeveralDefaults[] = [];
  let finest: Segment[] = [];
  for (const [count, fraction, words] of [
    [2, 0.55, 'two'],
    [3, 0.63, 'three'],
  ] as const) {
    report(fraction, `Trying ${words} defaults`);
    const found = await severalDefaults(context, single, scores, count);
    if (!found) continue;
    several.push({
      ...further(await memberAdvantageOf(context, single, found.segments)),
      rule,
      groups: found.groups,
    });
    finest = found.segments;
  }
  report(0.75, 'Trying a personal map for each member');
  const mapped = async (segments: Segment[]): Promise<FurtherGain> =>
    further(await memberAdvantageOf(context, single, await personalMaps(context, single, segments)));
  const shared = await mapped([single]);
  // One map cannot tell a large pot from a lucky one. Where frictions make that matter, each group gets a map of its own.
  const isEnough = several.every(({ gain }) => gain <= shared.gain + shared.standardError);
  return { several, personal: isEnough ? shared : await mapped(finest) };
}

async function answer(
  context: SchemeContext,
  { members, rejected, layout }: MembersRead,
  report: Report,
): Promise<SchemeAnalysis> {
  const { scheme, savers, simulator } = context;
  const paths = pathsFor(scheme, simulator.plan);
  const cohorts = cohortsOf(savers);
  if (sampleSizeOf(cohorts) === 0)
    throw new InputError(
      'No member has both money to invest and time to go, so there is no default to choose.',
    );
  simulator.keep({ stream: 'optimisation', count: paths.search });
  const searching = (fraction: number): void => report(0.3 * fraction, 'Finding the best default');
  searching(0);
  const found = await bestGlidePath(context, cohorts, paths.search, searching);
  // The path is valued as it is reported, after rounding.
  const glidePath = glidePathOf(context, found.strategy, found.knots);
  const [current, best] = [
    schemeStrategyOf(context, currentGlidePath(scheme)),
    schemeStrategyOf(context, glidePath),
  ];

  const valuing = (fraction: number): void =>
    report(0.3 + 0.2 * fraction, 'Working out each member’s outlook');
  valuing(0);
  const deviation = await deviationOfGain(context, cohorts, [best, current]);
  const fresh = { stream: 'evaluation', count: enoughPaths(scheme, paths.fresh, deviation) } as const;
  const standardError = deviation / Math.sqrt(fresh.count);
  const pots = {
    current: await finalPotsOf(context, current, fresh),
    best: await finalPotsOf(context, best, fresh),
  };
  const figures = await memberFiguresOf(context, pots, (fraction) => valuing(0.5 + fraction / 2));
  const bands = async (banding: Banding | undefined): Promise<MemberBand[]> => {
    await simulator.yieldToHost();
    return banding ? bandsOf(banding, members, figures) : [];
  };
  const [total] = await bands(EVERYONE);
  const single = { strategy: best, cohorts, nearby: found.nearby, fresh: pots.best, paths };
  const summary: SchemeSummary = {
    format: 1,
    kind: 'scheme',
    version: VERSION,
    scenario: scheme,
    layout,
    rejectedRows: rejected.length,
    total,
    byAge: await bands(ageBanding(members)),
    byPay: await bands(payBanding(members)),
    bySection: await bands(sectionBanding(members)),
    chances: { current: countByChance(figures.chance), best: countByChance(figures.bestChance) },
    default: {
      glidePath,
      gain: total.gain,
      standardError: (1 + total.gain) * standardError,
      stop: found.stop,
    },
    proposed: await valueProposal(context, members, pots.current, fresh),
    ...(await tailor(context, single, total.gain, report)),
    paths: { search: paths.search, fresh: fresh.count },
    warnings: warningsOf(context, found.stop === 'converged', standardError),
  };
  return { summary, members, figures, rejected };
}

/** `onPaths` lends a simulator for a scenario. Cancelling it cancels the analysis. */
export async function analyseMembers(
  onPaths: <T>(scenario: Scenario, job: (simulator: Simulator) => Promise<T>) => Promise<T>,
  scheme: Scheme,
  read: MembersRead,
  { onProgress }: Watched = {},
): Promise<SchemeAnalysis> {
  const usable = stillSaving(scheme, read);
  refuseNoMembers(usable);
  const savers = saversOf(scheme, usable.members);
  const analysis = await onPaths(horizonScenario(scheme, savers.mostSteps), (simulator) =>
    answer({ scheme, savers, simulator }, usable, (fraction, activity) =>
      onProgress?.({ fraction, activity }),
    ),
  );
  onProgress?.({ fraction: 1, activity: 'Finishing' });
  return analysis;
}
