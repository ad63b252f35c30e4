import { bandSteps, findBands } from '../valuation/bands.ts';
import type { Outcomes } from '../valuation/profile.ts';
import { pathFollower } from '../../model/plan/replay.ts';
import { BATCHES, valuationOf, type Valuation } from '../valuation/valuation.ts';
import type { Paths, Simulator } from '../../simulation/simulator.ts';
import { evaluationPaths } from '../search/effort.ts';
import { toGridPolicy } from '../../model/plan/grid-policy.ts';
import type { Policy } from '../../model/policy/policy.ts';
import type { Preference } from '../../model/risk/utility.ts';
import { middleAversion, preferenceOf, utilityAversions } from '../utility/preference.ts';
import type { Watched } from '../../progress.ts';
import { totalOf } from '../../statistics/sum.ts';

/** Bands by age are drawn, not quoted with an error, so they take only the first paths. */
const BAND_PATHS = 32_768;
/** Turnover is known to about 1% of itself from this many paths. */
const TURNOVER_PATHS = 1024;
/** Policies share the drawing of their paths, which costs as much as following several. Memory may allow fewer. */
const MOST_AT_ONCE = 96;

/** A policy that holds nothing that moves has one outcome, which is worked out in 64 bits. */
async function certainOutcomes(simulator: Simulator, policy: Policy): Promise<Outcomes | undefined> {
  const { plan, scenario, crash, workbench } = simulator;
  const isRiskless = policy.weights.every((mixes) =>
    mixes.every((mix) => mix.every((weight, i) => weight === 0 || plan.covariance[i][i] === 0)),
  );
  if (!isRiskless) return undefined;
  const usual = plan.market.meanGrowth.map((growth) => growth - 1);
  const { wealth: path, traded } = pathFollower(scenario)(
    policy,
    policy.weights.map((_, step) => (step === crash?.step ? crash.returns : usual)),
  );
  const ruin = path.slice(1).findIndex((wealth) => wealth < -1e-10 * plan.unit);
  // Counted in units of itself, the outcome loses no digits to 32 bits.
  const unit = Math.abs(path[plan.steps]) || 1;
  const balances = Float32Array.from(bandSteps(scenario), (step) => path[step] / unit);
  const [bands] = await findBands(simulator, [{ policy: toGridPolicy(policy, { ...plan, unit }), balances }]);
  return {
    workbench,
    bands,
    wealth: new Float32Array(BATCHES).fill(path[plan.steps] / unit),
    unit,
    ranOutAt: new Int32Array(plan.steps).map((_, step) => (step === ruin ? BATCHES : 0)),
    trading: {
      traded: [traded],
      balances: [totalOf(path.slice(1, -1).map((wealth) => Math.max(wealth, 0)))],
    },
  };
}

/** Looks up the valuation of one of the policies that were evaluated. */
export type Valuer = (policy: Policy) => Valuation;

export interface ValueOptions extends Watched {
  /** The aversion at which utility risks are measured. Left out, it is the middle one of their goals. */
  riskAversion?: number | null;
  /** In its place, several for each policy and utility risk. */
  aversionsOf?: (policy: Policy, riskIndex: number) => number[];
}

export function preferencesFor(
  { scenario, plan }: Simulator,
  policy: Policy,
  options: ValueOptions,
): Preference[][] {
  return scenario.risks.map((risk, index) => {
    if (risk.measure !== 'utility') return [];
    const aversions = options.aversionsOf?.(policy, index) ?? [
      options.riskAversion ?? middleAversion(utilityAversions(risk.goal ?? scenario.goal)),
    ];
    return aversions.map((aversion) => preferenceOf(risk, plan, aversion));
  });
}

/** Hands over each policy's outcomes on the same fresh paths. They hold only during that call. */
export async function followPolicies(
  simulator: Simulator,
  policies: Set<Policy>,
  record: (policy: Policy, outcomes: Outcomes) => void,
): Promise<void> {
  const { scenario, plan, workbench } = simulator;
  const uncertain: Policy[] = [];
  for (const policy of policies) {
    const outcomes = await certainOutcomes(simulator, policy);
    if (outcomes) record(policy, outcomes);
    else uncertain.push(policy);
  }

  const paths: Paths = { stream: 'evaluation', count: evaluationPaths(scenario) };
  const recording = {
    steps: bandSteps(scenario),
    count: Math.min(BAND_PATHS, Math.max(2048, paths.count / 16)),
    tradingCount: Math.min(TURNOVER_PATHS, paths.count / 64),
  };
  const mostNodes = uncertain.reduce(
    (most, { wealth }) => Math.max(most, ...wealth.map((row) => row.length)),
    1,
  );
  const batchSize = Math.min(MOST_AT_ONCE, simulator.batchSize(mostNodes, paths, recording));
  for (let first = 0; first < uncertain.length; first += batchSize) {
    const batch = uncertain.slice(first, first + batchSize);
    const grids = batch.map((policy) => toGridPolicy(policy, plan));
    const simulations = await simulator.forward(grids, paths, recording);
    const histories = grids.map((policy, index) => ({ policy, balances: simulations[index].history }));
    const bands = await findBands(simulator, histories);
    for (const [index, policy] of batch.entries()) {
      record(policy, { ...simulations[index], unit: plan.unit, bands: bands[index], workbench });
      await simulator.yieldToHost();
    }
  }
}

export function lookUpIn<Value>(values: Map<Policy, Value>): (policy: Policy) => Value {
  return (policy) => {
    const value = values.get(policy);
    if (!value) throw new Error('That policy was not evaluated.');
    return value;
  };
}

/** Values policies on the same fresh paths, each once however often it is listed. `valuations` may hold some already. */
export async function valuePolicies(
  simulator: Simulator,
  policies: Policy[],
  options: ValueOptions = {},
  valuations = new Map<Policy, Valuation>(),
): Promise<Valuer> {
  const distinct = new Set(policies.filter((policy) => !valuations.has(policy)));
  const report = (done: number): void =>
    options.onProgress?.({ fraction: done / Math.max(1, distinct.size), activity: 'Valuing on fresh paths' });
  const before = valuations.size;
  report(0);
  await followPolicies(simulator, distinct, (policy, outcomes) => {
    valuations.set(
      policy,
      valuationOf(simulator.scenario, outcomes, preferencesFor(simulator, policy, options)),
    );
    report(valuations.size - before);
  });
  return lookUpIn(valuations);
}
