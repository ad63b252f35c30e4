import { beforeAll, describe, expect, test } from 'vitest';
import { asOwnStrategy } from '../../src/core/presentation/charts/holdings-by-age.ts';
import { keyFiguresTable } from '../../src/core/presentation/charts/outcome-tables.ts';
import { choose } from '../../src/core/presentation/choose.ts';
import { counterpartOf, describeChosen } from '../../src/core/presentation/chosen.ts';
import { describeReport, describeForTerminal, describeSheets } from '../../src/core/presentation/kinds.ts';
import { aimAt } from '../../src/core/studies/choice/aim.ts';
import { chosenPolicy, choiceAt } from '../../src/core/studies/choice/choice.ts';
import { withRivals } from '../../src/core/studies/choice/chosen.ts';
import { previewFor, lastAnswerOf } from '../../src/core/studies/choice/first-answer.ts';
import { withLabels } from '../../src/core/studies/choice/labels.ts';
import { withStudies, studiesAmong } from '../../src/core/studies/studies.ts';
import { formatAmount } from '../../src/core/text/amounts.ts';
import { quantity, numberFormat } from '../../src/core/text/table.ts';
import { pointsOf, strategyName } from '../../src/core/wealth/result/select.ts';
import { csvOf } from '../../src/engine/exports/csv.ts';
import { exportFile } from '../../src/engine/exports/exports.ts';
import { workbookOf } from '../../src/engine/exports/workbook.ts';
import { readWorkbook, rowOf } from '../support/read-exports.ts';
import { BONDS, EQUITY, sharedSolver, smallScenario } from '../support/solving.ts';

const solver = sharedSolver();
const onPaths = solver.onPaths();
const saver = (fields) =>
  smallScenario(
    {
      startAge: 57,
      years: 8,
      initialWealth: 100_000,
      cashFlows: [{ perYear: 9000 }],
      ownStrategy: { mix: { Equity: 0.45 } },
      goal: { frontierPoints: 4 },
      ...fields,
    },
    [EQUITY, BONDS],
  );
const withAim = (result, aim) => withRivals(choose(result, aim), (...point) => solver.match(...point));
const cellIn = ({ columns, rows }, label, heading) =>
  rows.find(([first]) => first === label)[columns.findIndex((column) => column.heading === heading)];

describe.each(['semivariance', 'utility'])('under %s', (measure) => {
  let result;
  beforeAll(async () => void (result = await solver.solve(saver({ risks: [{ measure }] }))));

  test.each([
    { position: 1 / 3 },
    { strategy: 'glide-path', position: 2 / 3 },
    { strategy: 'constant-mix', mapPosition: 1 / 3 },
    { strategy: 'own' },
  ])('every view and export of the aim %j has the figures of that policy', async (aim) => {
    const chosen = await withAim(result, aim);
    const { strategy = 'dynamic' } = aim;
    const { policy } = chosenPolicy(chosen.result, chosen.selection);
    if ('position' in aim)
      expect(policy).toBe(pointsOf(result, strategy, 0)[Math.round(3 * aim.position)].policy);
    expect(chosenPolicy(chosen.result, choose(chosen.result, aimAt(chosen)).selection).policy).toBe(policy);
    // The policy is valued afresh, so that no view is checked only against another.
    const [{ mean, profile }] = await solver.evaluate(result.scenario, [policy]);
    const [poor, median] = [0.1, 0.5].map(
      (level) => profile.percentiles.find((one) => one.level === level)!.value,
    );
    const name = strategyName(strategy, result.scenario);
    const compared = [
      { ...chosen, name: 'This' },
      { ...counterpartOf(chosen, withLabels(chosen.result, { aim }), 'aim'), name: 'Twin' },
    ];
    const subject = await withStudies(onPaths, { ...chosen, compared }, ['levers', 'stress'], { stress: {} });

    const headline = `about ${formatAmount(median)}. In 1 future out of 10 it is ${formatAmount(poor)} or less`;
    const { summary, sections } = describeReport(subject, {}, new Date());
    for (const text of [describeChosen(chosen), describeForTerminal(subject)[0], summary[0].text])
      expect(text).toContain(headline);
    const introductionOf = (title) => sections.find((section) => section.title === title)!.introduction;
    expect(introductionOf('If the assumptions are wrong')).toContain(`is ${formatAmount(poor)} as planned`);
    expect(introductionOf('What moves the answer')).toContain(`from ${formatAmount(median)} to`);

    const tables = Object.assign({}, ...describeSheets(subject).map((sheet) => sheet.tables));
    const means = [
      cellIn(tables['key-figures'], 'Expected final wealth', name),
      cellIn(tables.percentiles, 'Expected final wealth', name),
      ...['This', 'Twin'].map((plan) => cellIn(tables['compared-figures'], 'Expected final wealth', plan)),
    ];
    for (const { value } of means) expect(value / mean.value).toBeCloseTo(1, 6);
    expect(cellIn(tables['key-figures'], 'Balance traded a year', name).value).toBeCloseTo(
      profile.turnover!.value,
      6,
    );
    expect(JSON.parse(String((await exportFile(subject, 'json')).content)).chosen.strategy).toBe(strategy);
  });

  test.each([{ position: 2 / 3 }, { poorCase: 185_000 }, { riskAversion: 3 }])(
    'the first answer for the aim %j is the policy that the whole solve then picks',
    async (aim) => {
      const scenario = { ...result.scenario, aim };
      const shown = [];
      const preview = previewFor(scenario, undefined, (first) => shown.push(first));
      const whole = choose(await solver.solve(scenario, { preview, strategies: ['dynamic'] }), aim);
      const [early, late] = [...shown, whole].map(
        (one) => chosenPolicy(one.result, one.selection).outcome.mean,
      );
      expect(early / late).toBeCloseTo(1, 2);
    },
  );
});

test('no first answer is shown where the aim has moved beyond the last one’s neighbours', async () => {
  const scenario = saver({ goal: { frontierPoints: 7 }, aim: { poorCase: 1 } });
  const last = lastAnswerOf(
    await solver.solve({ ...scenario, aim: { position: 0.5 } }, { strategies: ['dynamic'] }),
  );
  const shown = [];
  const preview = previewFor(scenario, last, (first) => shown.push(first));
  await solver.solve(scenario, { preview, strategies: ['dynamic'] });
  expect(shown).toEqual([]);
});

test.each(['dynamic', 'glide-path'])(
  'within a range, the first answer for a chance is the very %s that the whole solve picks, and changes nothing in it',
  async (strategy) => {
    const plan = saver({
      risks: [{ measure: 'miss', target: 180_000 }],
      goal: { frontierPoints: 6 },
      limits: { range: 0.05 },
    });
    const chances = pointsOf(await solver.solve(plan), strategy, 0).map(
      ({ profile }) => profile.chanceOfTarget!.value,
    );
    const scenario = { ...plan, aim: { strategy, chance: (chances[3] + chances[4]) / 2 } };
    const plain = await solver.solve(scenario);
    const events = [];
    const preview = previewFor(scenario, lastAnswerOf(plain), (first) => events.push(first));
    const onProgress = ({ point }) => point?.strategy === 'dynamic' && events.push('map');
    expect(await solver.solve(scenario, { preview, onProgress })).toEqual(plain);
    const [early, late] = [events[0], choose(plain, scenario.aim)].map((one) =>
      chosenPolicy(one.result, one.selection),
    );
    expect(late).toBe(pointsOf(plain, strategy, 0)[3]);
    expect([early.policy, early.profile]).toEqual([late.policy, late.profile]);
  },
);

test.each([{ riskAversion: 6 }, { position: 1 }, { strategy: 'level' }])(
  'an income plan first gives the map of the aim %j, unless that is for a rule, and changes nothing for it',
  async (aim) => {
    const income = { fromAge: 60, guaranteed: [{ perYear: 5000 }] };
    const scenario = saver({ income, cashFlows: [], ownStrategy: undefined, aim });
    const shown = [];
    const whole = await solver.solveAny(scenario, { onFirstResult: (first) => shown.push(first) });
    expect(whole).toEqual(await solver.solveAny(scenario));
    const point = { ...whole.frontiers[0].points[whole.chosen!.point], comparisons: [] };
    expect(shown.map(({ frontiers }) => frontiers)).toEqual(
      aim.strategy ? [] : [[{ strategy: 'dynamic', points: [point] }]],
    );
    for (const first of shown)
      expect(describeChosen(choose(first, aim))).toBe(describeChosen(choose(whole, aim)));
  },
);

test('a copy of the best glide path is set against a glide path of its own risk, and so costs nothing', async () => {
  const first = await solver.solve(
    saver({ risks: [{ measure: 'semivariance' }], goal: { frontierPoints: 6 } }),
  );
  const ownStrategy = asOwnStrategy(first, choiceAt(first, 0, 'glide-path', 3));
  // None of this frontier's points is near the copy.
  const { result, selection } = await withAim(
    await solver.solve(
      saver({ risks: [{ measure: 'semivariance' }], goal: { frontierPoints: 3 }, ownStrategy }),
    ),
    { strategy: 'own' },
  );
  const table = keyFiguresTable(result, selection);
  const [own, path] = [ownStrategy.name, 'Best glide path'].map(
    (name) => cellIn(table, 'Expected final wealth', name).value,
  );
  expect(path / own).toBeCloseTo(1, 2);
  expect(
    Math.abs(cellIn(table, 'Own strategy’s extra wealth at equal risk', 'Best glide path').value),
  ).toBeLessThan(0.001 * own);
});

test('a report names each section that it was asked for and lacks, and a workbook has a sheet for each study', async () => {
  const chosen = await withAim(await solver.solve(saver({ cashFlows: [], goal: { frontierPoints: 2 } })), {
    strategy: 'own',
  });
  const sections = ['afford', 'levers', 'ladder', 'policy'];
  const subject = await withStudies(onPaths, chosen, studiesAmong(chosen.result.scenario, sections));
  const { content, warnings } = await exportFile(subject, 'html', { sections });
  expect(warnings).toEqual([
    expect.stringMatching(/^“What can be afforded” is left out. The plan has no recurring cash flow/),
    '“The policy map” is left out. Only a glide map has one.',
  ]);
  for (const warning of warnings) expect(content).toContain(warning);
  expect(
    describeSheets(subject)
      .map(({ name }) => name)
      .slice(-2),
  ).toEqual(['Levers', 'Simplicity']);
});

test('a figure that is no number is an empty cell', async () => {
  const cells = [NaN, Infinity, 2].map((value) => quantity(value, numberFormat(0)));
  const table = {
    title: 'T',
    columns: ['Row', 'A', 'B', 'C'].map((heading) => ({ heading })),
    rows: [['First', ...cells]],
  };
  const { Sheet } = await readWorkbook(await workbookOf([{ name: 'Sheet', tables: { table } }]));
  expect(rowOf(Sheet, 'First').map((cell) => cell ?? null)).toEqual([null, null, 2]);
  expect(csvOf(table)).toContain('First,,,2');
});

test.each([
  ['the chance of a miss', { measure: 'miss', target: 220_000 }, 0, {}],
  ['semivariance', { measure: 'semivariance' }, 0.5, {}],
  ['utility with uncertain means', { measure: 'utility' }, 0.5, { yearsOfEvidence: 30 }],
])(
  'within a range, the first answer for %s is near the whole solve’s',
  async (_, risk, position, frictions) => {
    const plan = saver({
      years: 5,
      risks: [risk],
      goal: { frontierPoints: 3 },
      limits: { range: 0.1 },
      aim: { position },
    });
    const scenario = { ...plan, market: { ...plan.market, ...frictions } };
    const shown = [];
    const last = lastAnswerOf(await solver.solve(scenario, { strategies: ['dynamic'] }));
    const preview = previewFor(scenario, last, (first) => shown.push(first));
    const whole = choose(await solver.solve(scenario, { preview, strategies: ['dynamic'] }), { position });
    const [early, late] = [...shown, whole].map(
      (one) => chosenPolicy(one.result, one.selection).outcome.mean,
    );
    expect(early / late).toBeCloseTo(1, 1);
  },
);
