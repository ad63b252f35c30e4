// The best policy, and any policy's worth, for a saver with one lognormal asset and yearly steps, by backward induction.
// It samples nothing, and shares no code with the engine.
import type { Policy } from '../../src/core/model/policy/policy.ts';
import type { Scenario } from '../../src/core/model/scenario/schema.ts';

/** A tail's edge is a kink, which a coarse grid would round off. */
const POINTS = { smooth: 1500, kinked: 5000 };
const SCORES = Array.from({ length: 25 }, (_, k) => 0.4 * (k - 12));
const DENSITIES = SCORES.map((score) => Math.exp((-score * score) / 2));
const WEIGHTS = DENSITIES.map((density) => density / DENSITIES.reduce((sum, each) => sum + each));

/** What a share of the balance in the risky asset is worth. */
type Worth = (share: number) => number;
type Payoff = (wealth: number) => number;
type Choice = (worth: Worth, year: number, wealth: number) => number;

/** By golden section, for a function with one peak. */
function peakOf(value: (x: number) => number, low: number, high: number, rounds: number): number {
  const ratio = (Math.sqrt(5) - 1) / 2;
  let inner = low + ratio * (high - low);
  let best = value(inner);
  for (let round = 0; round < rounds; round++) {
    const other = high + ratio * (low - high);
    const found = value(other);
    if (found > best) [high, inner, best] = [inner, other, found];
    else [low, high] = [high, other];
  }
  return best;
}

/** A share's worth can have several peaks, so the best of a few is narrowed down. */
function bestShare(worth: Worth): number {
  let [share, best] = [0, worth(0)];
  const consider = (candidate: number): void => {
    const found = candidate >= 0 && candidate <= 1 ? worth(candidate) : -Infinity;
    if (found > best) [share, best] = [candidate, found];
  };
  [0.25, 0.5, 0.75, 1].forEach(consider);
  for (let step = 0.125; step > 0.003; step /= 2) [share - step, share + step].forEach(consider);
  return best;
}

function following({ wealth: nodes, weights }: Policy): Choice {
  return (worth, year, wealth) => {
    const above = nodes[year].findIndex((node) => node > wealth);
    const shares = weights[year].flat();
    if (above <= 0) return worth(shares[above === 0 ? 0 : shares.length - 1]);
    const along = (wealth - nodes[year][above - 1]) / (nodes[year][above] - nodes[year][above - 1]);
    return worth((1 - along) * shares[above - 1] + along * shares[above]);
  };
}

/**
 * The state is the final wealth that cash alone would give from here on. Holding cash leaves it as it is, so a policy
 * that locks an outcome in is not blurred by the grid.
 */
function inductionFor({ market, years, inflation, cashFlows, initialWealth, risks }: Scenario) {
  if (market.model !== 'lognormal') throw new Error('Only a lognormal market has an induction here.');
  const [{ expectedReturn, volatility }] = market.assets;
  const cash = (1 + market.cashRate) / (1 + inflation);
  const spread = Math.sqrt(Math.log1p((volatility / (1 + expectedReturn)) ** 2));
  const leads = SCORES.map(
    (score) => ((1 + expectedReturn) / (1 + market.cashRate)) * Math.exp(spread * (score - spread / 2)) - 1,
  );
  const paidAfter = (year: number): number =>
    cashFlows.reduce(
      (sum, flow) =>
        sum + ('perYear' in flow && year >= flow.fromYear && year < flow.toYear ? flow.perYear : 0),
      0,
    );
  const flowsFrom = (year: number): number =>
    year === years ? 0 : paidAfter(year) * cash ** (years - year - 1) + flowsFrom(year + 1);
  const inCash = initialWealth * cash ** years + flowsFrom(0);
  const size = Array.from({ length: years }, (_, year) => Math.abs(paidAfter(year))).reduce(
    (sum, paid) => sum + paid,
    initialWealth,
  );
  const points = risks[0].measure === 'cvar' ? POINTS.kinked : POINTS.smooth;
  const [low, high] = [Math.asinh(-10), Math.asinh(2000)];
  const spacing = (high - low) / (points - 1);
  const grid = Float64Array.from(
    { length: points },
    (_, at) => inCash + 0.2 * size * Math.sinh(low + at * spacing),
  );

  function expected(utility: Payoff, choose: Choice): number {
    let values = grid.map(utility);
    for (let year = years - 1; ; year--) {
      const [later, flows] = [values, flowsFrom(year)];
      const valueAt = (state: number): number => {
        const invested = Math.max(0, state - flows);
        const worth: Worth = (share) => {
          const lowest = state + share * invested * leads[0];
          let cell = Math.floor((Math.asinh((lowest - inCash) / (0.2 * size)) - low) / spacing);
          cell = Math.min(points - 2, Math.max(0, cell));
          let sum = 0;
          for (let k = 0; k < leads.length; k++) {
            const next = state + share * invested * leads[k];
            while (cell < points - 2 && grid[cell + 1] < next) cell++;
            const along = (next - grid[cell]) / (grid[cell + 1] - grid[cell]);
            sum += WEIGHTS[k] * (later[cell] + along * (later[cell + 1] - later[cell]));
          }
          return sum;
        };
        return invested > 0 ? choose(worth, year, invested / cash ** (years - year)) : worth(0);
      };
      if (year === 0) return valueAt(inCash);
      values = grid.map(valueAt);
    }
  }
  return { inCash, size, expected };
}

/**
 * By how much a policy's mean − λ·risk falls short of the best: the expected wealth forgone, at about equal risk.
 * CVaR is the least over its edge (Rockafellar and Uryasev). Semivariance is taken to first order in the mean, about
 * the policy's own.
 */
export function forgoneWealth(scenario: Scenario, policy: Policy, riskAversion: number): number {
  const { inCash, size, expected } = inductionFor(scenario);
  const [risk] = scenario.risks;
  const below = (edge: number, wealth: number): number => Math.max(edge - wealth, 0);
  const objective = (loss: Payoff, choose: Choice): number =>
    expected((wealth) => wealth - riskAversion * loss(wealth), choose);
  const gap = (loss: Payoff): number => objective(loss, bestShare) - objective(loss, following(policy));

  if (risk.measure === 'shortfall') return gap((wealth) => below(risk.target, wealth) ** 2);
  if (risk.measure === 'cvar') {
    const atBestEdge = (choose: Choice): number =>
      peakOf(
        (edge) => objective((wealth) => below(edge, wealth) / risk.level - edge, choose),
        inCash - 0.3 * size,
        inCash + 0.5 * size,
        16,
      );
    return atBestEdge(bestShare) - atBestEdge(following(policy));
  }
  if (risk.measure !== 'semivariance') throw new Error('Variance has no induction here.');
  const mean = expected((wealth) => wealth, following(policy));
  const deficit = expected((wealth) => below(mean, wealth), following(policy));
  return gap((wealth) => below(mean, wealth) ** 2 + 2 * deficit * wealth);
}
