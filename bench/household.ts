import type { IncomeResult } from '../src/core/income/result/schema.ts';
import { example } from '../src/core/model/scenario/examples.ts';
import { parseScenario } from '../src/core/model/scenario/parse.ts';
import type { Quality, Scenario } from '../src/core/model/scenario/schema.ts';
import { Solver } from '../src/engine/solver.ts';
import { COUPLE, KNOWN_HOUSEHOLDS } from '../test/reference/household-optima.ts';
import type { Figure } from './figure.ts';
import { peakMegabytes } from './memory.ts';
import { medianSeconds } from './timing.ts';

const MOST_TIMES = { draft: 5, standard: 10 };
/** In per cent of the best worth. */
const ALLOWED_GAPS = { draft: 0.4, standard: 0.2 };

const SIX_ACCOUNTS = {
  ...COUPLE,
  initialWealth: undefined,
  income: {
    ...COUPLE.income,
    tax: { system: 'uk', year: 2026 },
    accounts: [
      ...COUPLE.income.accounts,
      { name: 'Her savings', kind: 'free', balance: 40_000, owner: 'partner' },
      { name: 'Old pension', kind: 'deferred', balance: 120_000 },
      { name: 'Shares', kind: 'taxable', balance: 200_000, taxOnReturn: 0.2 },
    ],
  },
};

const at = (quality: Quality, input: object, fields = {}): Scenario =>
  parseScenario({ ...input, ...fields, solver: { quality } });

async function speed(solver: Solver, quality: keyof typeof MOST_TIMES): Promise<Figure[]> {
  const onePot = example('couple-saving');
  const [pot, three, six] = await medianSeconds(
    [onePot, COUPLE, SIX_ACCOUNTS].map((input) => () => solver.solveAny(at(quality, input))),
    3,
  );
  return [
    { name: `A couple with three accounts, ${quality}`, value: three, unit: 's' },
    {
      name: 'That beside couple-saving',
      value: three / pot,
      unit: '×',
      target: { atMost: MOST_TIMES[quality] },
    },
    { name: 'Six accounts beside three', value: six / three, unit: '×', target: { atMost: 2 } },
  ];
}

async function worthOf(
  solver: Solver,
  quality: Quality,
  input: object,
  riskAversion: number,
): Promise<number> {
  const scenario = at(quality, input, { goal: { riskAversion: [riskAversion] } });
  return ((await solver.solveAny(scenario, { rivals: false })) as IncomeResult).frontiers[0].points[0].outcome
    .worth;
}

async function accuracy(solver: Solver, quality: keyof typeof ALLOWED_GAPS): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const { name, scenario, riskAversion, worth } of KNOWN_HOUSEHOLDS) {
    const value = 100 * (1 - (await worthOf(solver, quality, scenario, riskAversion)) / worth);
    figures.push({
      name: `Below the best, ${name}, ${quality}`,
      value,
      unit: '%',
      target: { atMost: ALLOWED_GAPS[quality] },
    });
  }
  return figures;
}

export async function measure(): Promise<Figure[]> {
  const solver = new Solver();
  try {
    await solver.startedThreads();
    const six = at('standard', SIX_ACCOUNTS);
    return [
      ...(await accuracy(solver, 'draft')),
      ...(await accuracy(solver, 'standard')),
      ...(await speed(solver, 'draft')),
      ...(await speed(solver, 'standard')),
      {
        name: 'Result of six accounts',
        value: JSON.stringify(await solver.solveAny(six)).length / 1e6,
        unit: 'MB',
      },
      { name: 'Memory of that solve', value: await peakMegabytes(six), unit: 'MB', target: { atMost: 1024 } },
    ];
  } finally {
    await solver.close();
  }
}
