// A scenario and an exported policy, simulated straight from the manual's description. It works in nominal money,
// draws from its own generator, and shares no code with the engine.
import { Matrix, CholeskyDecomposition } from 'ml-matrix';
import { mixAt, nominalPayment } from './as-documented.ts';

const sumOf = (values) => values.reduce((sum, value) => sum + value, 0);

function normals(seed) {
  const uniform = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** Starts a path, and gives the function that draws its steps. */
function pathSampler({ model, assets, correlation, yearsOfEvidence }, dt) {
  const spread = assets.map(({ volatility, expectedReturn }) => volatility / (1 + expectedReturn));
  const covariance = assets.map((a, i) =>
    assets.map((b, j) => {
      const rho = correlation?.[i][j] ?? Number(i === j);
      return (
        dt *
        (model === 'euler'
          ? rho * (a.volatility * b.volatility)
          : Math.log(1 + rho * (spread[i] * spread[j])))
      );
    }),
  );
  const factor = new CholeskyDecomposition(new Matrix(covariance)).lowerTriangularMatrix.to2DArray();
  const normal = normals(20240607);
  const drawShocks = () => {
    const draws = assets.map(normal);
    return factor.map((row) => row.reduce((sum, loading, j) => sum + loading * draws[j], 0));
  };
  return () => {
    const yearlyShifts = yearsOfEvidence
      ? drawShocks().map((shock) => shock / Math.sqrt(dt * yearsOfEvidence))
      : assets.map(() => 0);
    return () =>
      drawShocks().map((shock, i) => {
        if (model === 'euler') return 1 + assets[i].drift * dt + shock;
        return (
          (1 + assets[i].expectedReturn) ** dt * Math.exp(shock - covariance[i][i] / 2 + yearlyShifts[i] * dt)
        );
      });
  };
}

/** Wealth in today's money, as [path][step boundary]. `trading` gathers the sums that turnover is the ratio of. */
export function simulateSimply(scenario, policy, count, trading = { traded: 0, balances: 0 }) {
  const { market, inflation } = scenario;
  const dt = 1 / scenario.stepsPerYear;
  const [cash, loan] = [market.cashRate, market.cashRate + (market.borrowingSpread ?? 0)].map((rate) =>
    market.model === 'euler' ? 1 + rate * dt : (1 + rate) ** dt,
  );
  const startPath = pathSampler(market, dt);
  const payments = policy.wealth.map((_, step) => nominalPayment(scenario, step * dt, dt));
  return Array.from({ length: count }, () => {
    let nominal = scenario.initialWealth;
    const real = [nominal];
    const drawGrowth = startPath();
    let held: number[] = [];
    for (const [step, nodes] of policy.wealth.entries()) {
      const growth = drawGrowth();
      const mix = mixAt(nodes, policy.weights[step], real[step]);
      const trades = held.map((amount, i) => mix[i] * Math.max(nominal, 0) - amount);
      if (step > 0) {
        trading.traded +=
          (sumOf(trades.map(Math.abs)) + Math.abs(sumOf(trades))) / 2 / (1 + inflation) ** (step * dt);
        trading.balances += Math.max(real[step], 0);
      }
      nominal -= sumOf(trades.map((trade, i) => Math.abs(trade) * (market.assets[i].tradingCost ?? 0)));
      const amounts = mix.map((weight) => weight * Math.max(nominal, 0));
      const inCash = nominal - sumOf(amounts);
      held = amounts.map((amount, i) => amount * growth[i] * (1 - market.assets[i].fee) ** dt);
      nominal = sumOf(held) + inCash * (inCash < 0 ? loan : cash) + payments[step];
      real.push(nominal / (1 + inflation) ** ((step + 1) * dt));
    }
    return real;
  });
}
