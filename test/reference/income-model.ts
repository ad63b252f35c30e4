// An income plan with a lognormal market, worked straight from the manual's description. It shares no code with the engine.
import type { IncomePolicy } from '../../src/core/income/result/schema.ts';
import type { Life } from '../../src/core/model/life/life.ts';
import type { CashFlow, IncomeScenario } from '../../src/core/model/scenario/schema.ts';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const range = (length: number) => Array.from({ length }, (_, index) => index);

export function interpolate(xs: number[], ys: number[], x: number) {
  if (x <= xs[0]) return ys[0];
  let [low, high] = [0, xs.length - 1];
  if (x >= xs[high]) return ys[high];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle;
  }
  return ys[low] + ((x - xs[low]) / (xs[high] - xs[low])) * (ys[high] - ys[low]);
}

function chanceOfReaching(life: Life, from: number, to: number) {
  if (life.model === 'gompertz') {
    return Math.exp(
      Math.exp((from - life.modalAge) / life.dispersion) * -Math.expm1((to - from) / life.dispersion),
    );
  }
  const month = (index: number) =>
    (1 - (life.deathRates[Math.floor(from + (index + 0.5) / 12 - life.fromAge)] ?? 1)) ** (1 / 12);
  return range(Math.round(12 * (to - from))).reduce((chance, index) => chance * month(index), 1);
}

/** For a checked scenario with no annuity, whose one-off flows fall at the end of a step. */
export function modelOf(scenario: IncomeScenario) {
  const { income, startAge, inflation, stepsPerYear } = scenario;
  const dt = 1 / stepsPerYear;
  const steps = range(Math.round(scenario.years / dt));
  const first = steps.findIndex((n) => startAge + n * dt >= income.fromAge);
  const cash = ((1 + scenario.market.cashRate) / (1 + inflation)) ** dt;
  const real = (amount: number, { indexed }: { indexed: boolean }, year: number) =>
    indexed ? amount : amount / (1 + inflation) ** year;
  const paid = (flow: CashFlow, year: number) => {
    if ('once' in flow) return flow.atYear === year + dt ? flow.once : 0;
    return year >= flow.fromYear && year < flow.toYear
      ? flow.perYear * dt * (1 + flow.growth) ** (year - flow.fromYear)
      : 0;
  };
  const flows = steps.map((n) =>
    sum(scenario.cashFlows.map((flow) => real(paid(flow, n * dt), flow, (n + 1) * dt))),
  );
  const guaranteed = steps.map((n) => {
    const age = startAge + n * dt;
    const due = income.guaranteed.filter(
      ({ fromAge = 0, toAge = Infinity }) => n >= first && age >= fromAge && age < toAge,
    );
    return sum(due.map((one) => real(one.perYear, one, n * dt)));
  });
  const lives = [income.life && { age: startAge, life: income.life }, income.partner].filter((one) => !!one);
  const aliveAt = (n: number) =>
    income.life
      ? 1 -
        lives.reduce(
          (dead, { age, life }) => dead * (1 - chanceOfReaching(life, age + first * dt, age + n * dt)),
          1,
        )
      : 1;
  const alive = [...steps.map((n) => (n < first ? 0 : aliveAt(n))), 0];
  const patience = (n: number) => (1 + income.impatience) ** ((first - n) * dt);
  const ofIncome = steps.map((n) => alive[n] * patience(n) * dt);
  const ofLegacy = steps.map((n) =>
    n < first ? 0 : (alive[n] - alive[n + 1]) * patience(n + 1) * income.legacyYears,
  );
  const means =
    scenario.initialWealth + sum(steps.map((n) => (guaranteed[n] * dt + flows[n] / cash) / cash ** n));
  const allCash = means / sum(steps.slice(first).map((n) => dt / cash ** n));

  const receivedBy = (last: number) =>
    scenario.initialWealth +
    sum(range(last + 1).map((n) => (guaranteed[n] * dt + (n < last ? flows[n] / cash : 0)) / cash ** n));
  const withoutBorrowing = steps
    .slice(first)
    .map((last) => receivedBy(last) / sum(steps.slice(first, last + 1).map((n) => dt / cash ** n)));
  const unit = Math.max(Math.min(allCash, ...withoutBorrowing), allCash / 25);

  const { bands = [], freeShare = 0 } = income.tax ?? {};
  const net = (n: number, draw: number) => {
    const taxable = guaranteed[n] + Math.max(draw, 0) * (1 - freeShare);
    let tax = 0;
    for (const [i, { above, rate }] of bands.entries())
      tax += rate * Math.max(0, Math.min(taxable, bands[i + 1]?.above ?? Infinity) - above);
    return guaranteed[n] + draw - tax;
  };
  const drawFor = (n: number, target: number) => {
    let [low, high] = [0, 100 * target];
    while (high - low > 1e-10 * target) {
      const middle = (low + high) / 2;
      if (net(n, middle) < target) low = middle;
      else high = middle;
    }
    return low;
  };
  const least = steps.map((n) => drawFor(n, income.least ?? 0));
  const most = steps.map((n) => (income.most ? drawFor(n, income.most) : Infinity));
  const allowed = (n: number, wealth: number, draw: number) =>
    n < first ? 0 : Math.min(wealth / dt, most[n], Math.max(least[n], draw));

  const curve = (x: number, aversion: number) =>
    aversion === 1 ? Math.log(x) : x ** (1 - aversion) / (1 - aversion);
  const utility = (amount: number, aversion: number) => {
    const x = amount / unit;
    return x >= 0.25 ? curve(x, aversion) : curve(0.25, aversion) + (x - 0.25) * 4 ** aversion;
  };
  const sure = (value: number, aversion: number) => {
    const below = value - curve(0.25, aversion);
    if (below < 0) return unit * (0.25 + below / 4 ** aversion);
    return unit * (aversion === 1 ? Math.exp(value) : (value * (1 - aversion)) ** (1 / (1 - aversion)));
  };
  const legacy = (n: number, wealth: number, aversion: number) =>
    ofLegacy[n] && ofLegacy[n] * utility(Math.max(wealth, 0) / income.legacyYears, aversion);
  const weightFrom = (n: number) => sum(ofIncome.slice(n)) + sum(ofLegacy.slice(n));
  return {
    dt,
    steps,
    first,
    cash,
    flows,
    alive,
    ofIncome,
    allCash,
    unit,
    net,
    allowed,
    utility,
    sure,
    legacy,
    weightFrom,
  };
}

/** A policy's draw and mix, as functions of the balance, in one step. */
export function readerOf({ wealth, draws, weights }: IncomePolicy, n: number) {
  const columns = weights[n][0].map((_, asset) => weights[n].map((mix) => mix[asset]));
  return {
    drawAt: (balance: number) => interpolate(wealth[n], draws[n], balance),
    mixAt: (balance: number) => columns.map((column) => interpolate(wealth[n], column, balance)),
  };
}

const SCORES = range(21).map((index) => 0.5 * index - 5);
const DENSITIES = SCORES.map((score) => Math.exp(-(score ** 2) / 2));
const CHANCES = DENSITIES.map((density) => density / sum(DENSITIES));

/** A mix's return over cash at each score, as the shifted lognormal with its first three moments. */
function returnsFor({ market, inflation }: IncomeScenario, dt: number, cash: number) {
  if (market.model !== 'lognormal') throw new Error('Only a lognormal market can be scored.');
  const { assets, correlation } = market;
  const growth = assets.map(
    ({ expectedReturn, fee }) => (((1 + expectedReturn) * (1 - fee)) / (1 + inflation)) ** dt,
  );
  const spread = assets.map(({ expectedReturn, volatility }) => volatility / (1 + expectedReturn));
  const all = range(assets.length);
  const pair = all.map((i) =>
    all.map((j) => (1 + (correlation?.[i][j] ?? Number(i === j)) * spread[i] * spread[j]) ** dt),
  );
  return (mix: number[]) => {
    const held = all.map((i) => mix[i] * growth[i]);
    let [second, third] = [0, 0];
    for (const i of all) {
      for (const j of all) {
        second += held[i] * held[j] * pair[i][j];
        for (const k of all) third += held[i] * held[j] * held[k] * pair[i][j] * pair[i][k] * pair[j][k];
      }
    }
    const mean = sum(held);
    const variance = Math.max(second - mean ** 2, 1e-20);
    const skew = (third - 3 * mean * variance - mean ** 3) / variance ** 1.5;
    const variation = Math.max(2 * Math.sinh(Math.asinh(skew / 2) / 3), 1e-6);
    const sigma = Math.sqrt(Math.log1p(variation ** 2));
    const excess = mean - cash * sum(mix);
    return SCORES.map(
      (score) => excess + (Math.sqrt(variance) * Math.expm1(sigma * score - sigma ** 2 / 2)) / variation,
    );
  };
}

/** A policy's worth without sampling: its sure equivalent is carried backwards on a fine grid. */
export function exactWorth(
  scenario: IncomeScenario,
  policy: IncomePolicy,
  aversion: number,
  nodes = 500,
): number {
  const model = modelOf(scenario);
  const { dt, cash, flows, unit, utility, sure } = model;
  const returnsOf = returnsFor(scenario, dt, cash);
  const grid = range(nodes).map((index) => unit * Math.sinh((10.5 * index) / nodes - 2.1));
  let later = grid.map(() => unit);
  for (const n of model.steps.toReversed()) {
    const { drawAt, mixAt } = readerOf(policy, n);
    const [weight, laterWeight] = [model.weightFrom(n), model.weightFrom(n + 1)];
    const worthAt = (wealth: number) => {
      const draw = model.allowed(n, wealth, drawAt(wealth));
      const kept = wealth - draw * dt;
      const values = returnsOf(mixAt(wealth)).map((excess, point) => {
        const next = kept * cash + Math.max(kept, 0) * excess + flows[n];
        return (
          CHANCES[point] *
          (laterWeight * utility(interpolate(grid, later, next), aversion) + model.legacy(n, next, aversion))
        );
      });
      return weight > 0
        ? sure((model.ofIncome[n] * utility(model.net(n, draw), aversion) + sum(values)) / weight, aversion)
        : unit;
    };
    later = (n === 0 ? [scenario.initialWealth] : grid).map(worthAt);
  }
  return later[0];
}
