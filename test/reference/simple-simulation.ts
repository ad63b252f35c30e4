// A scenario and an exported policy, simulated straight from the manual's description. It works in nominal money,
// draws from its own generator, and shares no code with the engine.
import { Matrix, CholeskyDecomposition } from 'ml-matrix';
import { mixAt, nominalPayment } from './as-documented.ts';

function normals(seed) {
  const uniform = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

function growthSampler({ model, assets, correlation }, dt) {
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
  return () => {
    const draws = assets.map(normal);
    return assets.map((asset, i) => {
      const shock = factor[i].reduce((sum, loading, j) => sum + loading * draws[j], 0);
      if (model === 'euler') return 1 + asset.drift * dt + shock;
      return (1 + asset.expectedReturn) ** dt * Math.exp(shock - covariance[i][i] / 2);
    });
  };
}

/** Wealth in today's money, as [path][step boundary]. */
export function simulateSimply(scenario, policy, count) {
  const { market, inflation } = scenario;
  const dt = 1 / scenario.stepsPerYear;
  const cash = market.model === 'euler' ? 1 + market.cashRate * dt : (1 + market.cashRate) ** dt;
  const drawGrowth = growthSampler(market, dt);
  const payments = policy.wealth.map((_, step) => nominalPayment(scenario, step * dt, dt));
  return Array.from({ length: count }, () => {
    let nominal = scenario.initialWealth;
    const real = [nominal];
    for (const [step, nodes] of policy.wealth.entries()) {
      const growth = drawGrowth();
      const amounts = mixAt(nodes, policy.weights[step], real[step]).map(
        (weight) => weight * Math.max(nominal, 0),
      );
      const held = amounts.reduce(
        (sum, amount, i) => sum + amount * growth[i] * (1 - market.assets[i].fee) ** dt,
        0,
      );
      nominal = held + (nominal - amounts.reduce((sum, amount) => sum + amount)) * cash + payments[step];
      real.push(nominal / (1 + inflation) ** ((step + 1) * dt));
    }
    return real;
  });
}
