import { expect, test } from 'vitest';
import { CHART_WIDTH } from '../../../src/core/presentation/report/document.ts';
import { describeReport } from '../../../src/core/presentation/kinds.ts';
import { SECTION_TITLES } from '../../../src/core/presentation/report/settings.ts';
import { exportFile } from '../../../src/engine/exports/exports.ts';
import { AWKWARD_PLANS } from '../../core/presentation/charts/plans.ts';
import { SURFACE } from '../../core/presentation/charts/solved.ts';
import { readPdf } from '../../support/read-exports.ts';
import { subjectOf } from './subjects.ts';

/** In points, a little inside the report's margins. */
const SIDE = 48;
const FOOTER = 50;

function overlap(a, b) {
  const shared = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  return shared > 1 && Math.abs(a.y - b.y) < 0.6 * Math.min(a.height, b.height);
}

function faultsOf({ width, height, pieces, text }, index) {
  const level = pieces.filter(({ isLevel, y }) => isLevel && y > FOOTER);
  const lowest = level.reduce((a, b) => (b.y < a.y ? b : a), level[0]);
  const faults = [
    ...level
      .filter(({ x, width: own }) => x < SIDE || x + own > width - SIDE)
      .map(({ text }) => `"${text}" is in the margin`),
    ...level.flatMap((a, i) =>
      level
        .slice(0, i)
        .filter((b) => overlap(a, b))
        .map((b) => `"${a.text}" is on "${b.text}"`),
    ),
    lowest.y > height / 2 && 'it is half empty',
    Object.values(SECTION_TITLES).some((title) => lowest.text.endsWith(title)) && 'it ends in a title',
    /NaN|undefined|Infinity|\bnull\b/.test(text) && 'it shows a value that is no figure',
  ];
  return faults.filter(Boolean).map((fault) => `Page ${index + 1}: ${fault}`);
}

const LONG_TEXTS = {
  title: 'Ανασκόπηση της επενδυτικής πολιτικής '.repeat(5),
  client: 'Попечительский совет негосударственного пенсионного фонда '.repeat(3),
  author: 'W'.repeat(200),
  notes: 'A note that goes on. '.repeat(400),
};

test.each([
  ['20 assets with long names', { paper: 'letter', ...LONG_TEXTS }],
  ['always running out', {}],
  ['nothing to invest', {}],
  ['money of size 10⁹', {}],
])('nothing is clipped, overlapping or orphaned: %s', async (name, settings) => {
  const { content, warnings } = await exportFile(await subjectOf(AWKWARD_PLANS[name]), 'pdf', settings);
  expect((await readPdf(content)).pages.flatMap(faultsOf)).toEqual([]);
  expect(warnings).toEqual([]);
});

test('a legend of long names takes no room from the plot on the first page', async () => {
  const { result, selection } = await subjectOf(AWKWARD_PLANS['20 assets with long names']);
  const { summary } = describeReport(
    { result, selection: { ...selection, strategy: 'glide-path' } },
    { sections: [] },
    new Date(),
  );
  const { chart, height } = summary.find(({ kind }) => kind === 'chart');
  const { grid, legend } = chart.option({ ...SURFACE, width: CHART_WIDTH, height });
  expect(legend.length).toBeGreaterThan(2);
  expect(height - grid.top).toBeGreaterThan(190);
});
