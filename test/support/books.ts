import { join } from 'node:path';
import { example } from '../../src/core/model/scenario/examples.ts';
import { QUICK_PLAN } from './service-client.ts';
import { ProjectFile } from '../../src/engine/project/project-file.ts';
import { insertScenario } from '../../src/engine/project/scenario-store.ts';
import { findOrAddClient } from '../../src/engine/project/client-store.ts';

const equity = (expectedReturn: number) => ({
  model: 'lognormal',
  cashRate: 0.01,
  assets: [{ name: 'Equity', expectedReturn, volatility: 0.16 }],
});

export const HOUSE_VIEW = {
  format: 1,
  name: 'House view',
  asOf: '2027-01-01',
  inflation: 0,
  market: equity(0.07),
};
export const GLOOMY_VIEW = { ...HOUSE_VIEW, asOf: '2028-01-01', inflation: 0.02, market: equity(0.04) };

/** Each is solved in a moment, and has the house view. */
export const POT = { ...QUICK_PLAN, name: 'Pot', inflation: 0, initialWealth: 100_000, currency: 'GBP' };
export const INCOME = {
  format: 1,
  name: 'Income',
  currency: 'GBP',
  startAge: 90,
  years: 6,
  stepsPerYear: 1,
  initialWealth: 100_000,
  inflation: 0,
  market: HOUSE_VIEW.market,
  income: { fromAge: 90, life: example('retiring-now').income.life },
  goal: { frontierPoints: 3 },
  solver: { quality: 'draft' },
};

/** A project whose clients, given by name, each have one plan that follows the house view. */
export async function bookOf(folder: string, plans: Record<string, object>) {
  const file = await ProjectFile.openOrCreate(join(folder, 'Book.glidemap'));
  const setId = file.assumptionSets.save(HOUSE_VIEW).id;
  const ids = file.write((database) =>
    Object.entries(plans).map(
      ([name, input]) =>
        insertScenario(database, input, { clientId: findOrAddClient(database, name), assumptionSetId: setId })
          .id,
    ),
  );
  return { file, setId, ids };
}
