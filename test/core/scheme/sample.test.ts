import { expect, it } from 'vitest';
import { MemberList } from '../../../src/core/import/members/members.ts';
import { finalPotsOf } from '../../../src/core/scheme/final-pots.ts';
import { cohortsOf, withSample } from '../../../src/core/scheme/sample.ts';
import { saversOf } from '../../../src/core/scheme/savers.ts';
import { horizonScenario, parseScheme } from '../../../src/core/scheme/scenario.ts';
import { BONDS, EQUITY, sharedSolver } from '../../support/solving.ts';
import { member, smallScheme } from './schemes.ts';

const solver = sharedSolver();

it.each([1, 3])('gives the gradient that differences give, with frictions and %i nodes', async (nodes) => {
  const assets = [EQUITY, BONDS].map((asset) => ({ ...asset, tradingCost: 0.03 }));
  const market = { model: 'lognormal', cashRate: 0.02, assets, borrowingSpread: 0.04 };
  const scheme = parseScheme(smallScheme({ market }, { statePension: 6000, salaryGrowth: 0.02 }));
  const list = new MemberList();
  list.add(1, member({ age: 61, pot: 40_000, rate: 0.5 }));
  list.add(2, member({ age: 63, pot: 400_000, rate: 0.1 }));
  const savers = saversOf(scheme, list.finish());
  // Each mix has two assets and a loan.
  const mixes = Float64Array.from(
    { length: 4 * nodes * 3 },
    (_, index) => (index % 3 === 2 ? -0.5 : 0.55) + 0.4 * Math.sin(2 * index),
  );

  await solver.onPaths({})(horizonScenario(scheme, 4), async (simulator) => {
    const context = { scheme, savers, simulator };
    const paths = { stream: 'optimisation', count: 4096 } as const;
    const nearby = await finalPotsOf(context, { nodes: 1, mixes: new Float64Array(8).fill(0.4) }, paths);
    await withSample(context, { cohorts: cohortsOf(savers), nearby, paths, nodes }, async (sample) => {
      const valueAt = async (changed: Float64Array) =>
        sample.meanOf(await sample.utilities({ nodes, mixes: changed }));
      await valueAt(mixes);
      const { gradient } = await sample.derivatives({ nodes, mixes });
      for (const [index, share] of mixes.entries()) {
        const slope =
          ((await valueAt(mixes.with(index, share + 1e-3))) -
            (await valueAt(mixes.with(index, share - 1e-3)))) /
          2e-3;
        expect(Math.abs(gradient[index] - slope), `share ${index}`).toBeLessThan(3e-5);
      }
    });
  });
});
