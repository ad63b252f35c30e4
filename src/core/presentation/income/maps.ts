// What to draw and what to hold, for every age and balance.
import type { IncomeResult } from '../../income/result/schema.ts';
import { mapPoint } from '../../income/result/select.ts';
import { createMarket } from '../../model/market/models.ts';
import { weightsAt } from '../../model/policy/policy.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import { stepAt } from '../../model/scenario/timeline.ts';
import { totalOf } from '../../statistics/sum.ts';
import { formatShortAmount } from '../../text/amounts.ts';
import { formatDecimal } from '../../text/format.ts';
import { formatValue, quantity, valueText, type Cell, type Table } from '../../text/table.ts';
import { balanceCeiling, type MappedPolicy } from '../charts/advice.ts';
import type { Chart } from '../charts/chart.ts';
import { bandColours, colourKey } from '../charts/colour-key.ts';
import { holdingId, holdingName, shareOf, VISIBLE_SHARE, type Holding } from '../charts/holdings.ts';
import { area, type XY } from '../charts/marks.ts';
import { policyContours } from '../charts/policy-contours.ts';
import { mapOption } from '../charts/policy-map.ts';
import { holdsPortfolios, portfolioName } from '../charts/portfolios.ts';
import { roundStep } from '../charts/round-step.ts';
import { moneyUnit, SHARE_FORMAT } from '../charts/units.ts';
import { actionTables, balanceBands, mapActions, type Action } from './action.ts';
import { livedTimes, ageCell, whileBothLive } from './ages.ts';
import { incomeFormatOf, GOOD, moneyCells } from './amounts.ts';

/** Draws are read at this many balances, for their contours. */
const DRAW_NODES = 73;
const DRAW_BANDS = 10;
const TABLE_BALANCES = 10;
const MOST_TOOLTIP_HOLDINGS = 8;
const LINES_NOTE = 'At any age, nine futures in ten are between the dotted lines.';

/** A household's maps are one slice of its policy. To follow a sentence. */
export function typicalNote({ scenario, timeline }: IncomeResult): string {
  return timeline.household
    ? ` The balance is the total, with the accounts in their typical shares${whileBothLive(scenario)}.`
    : '';
}

/** A stretch of the plan as a plan of its own, with the map's shares as its policy. */
export interface Stretch extends MappedPolicy {
  scenario: IncomeScenario;
  /** The plan's step that is this one's first. */
  first: number;
}

/** From a time of the timeline to the last that anyone is likely to see. */
export function stretchFrom(result: IncomeResult, point: number, time: number): Stretch {
  const { scenario, timeline } = result;
  const { stepsPerYear } = scenario;
  const times = livedTimes(result, time);
  const { wealth, weights } = mapPoint(result, point).policy;
  const [first, end] = [timeline.steps[time], timeline.steps[times[times.length - 1] + 1] ?? wealth.length];
  const bands = balanceBands(result, point);
  const offset = first / stepsPerYear;
  const byAge = scenario.limits.byAge?.map((entry) =>
    entry.year === undefined ? entry : { ...entry, year: entry.year - offset },
  );
  return {
    first,
    scenario: {
      ...scenario,
      startAge: timeline.ages[time],
      years: (end - first) / stepsPerYear,
      limits: { ...scenario.limits, byAge },
    },
    policy: { wealth: wealth.slice(first, end), weights: weights.slice(first, end) },
    profile: {
      bands: {
        ...bands,
        years: times.map((at) => bands.years[at] - offset),
        wealth: times.map((at) => bands.wealth[at]),
      },
    },
  };
}

/** The assets that the map holds at likely balances, from the one that carries most risk down. If none, the first. */
export function heldAssets(result: IncomeResult, point: number): number[] {
  const { scenario, timeline } = result;
  const { policy, profile } = mapPoint(result, point);
  const { covariance } = createMarket(scenario.market, scenario.stepsPerYear);
  const mixes = livedTimes(result, 0).flatMap((time) =>
    profile.bands.wealth[time].map((balance) => weightsAt(policy, timeline.steps[time], balance)),
  );
  const sizes = scenario.market.assets.map((_, asset) => mixes.map((mix) => Math.abs(mix[asset])));
  const exposure = (asset: number): number => Math.sqrt(covariance[asset][asset]) * totalOf(sizes[asset]);
  const held = [...sizes.keys()].filter((asset) => Math.max(...sizes[asset]) >= VISIBLE_SHARE);
  return held.length > 0 ? held.sort((a, b) => exposure(b) - exposure(a)) : [0];
}

/** A map's figures at each age and at round balances. */
function gridTable(
  result: IncomeResult,
  point: number,
  stretch: Stretch,
  title: string,
  cell: (action: Action) => Cell,
): Table {
  const { scenario, timeline } = result;
  const top = balanceCeiling(stretch.profile.bands) || 1;
  const gap = roundStep(top / TABLE_BALANCES);
  const balances = Array.from({ length: Math.ceil(top / gap) }, (_, index) => (index + 1) * gap);
  const actionAt = mapActions(result, point);
  return {
    title,
    columns: [{ heading: 'Age' }, ...balances.map((balance) => ({ heading: formatShortAmount(balance) }))],
    rows: livedTimes(result, timeline.steps.indexOf(stretch.first)).map((time) => [
      ageCell(scenario, timeline.ages[time]),
      ...balances.map((balance) => cell(actionAt(timeline.steps[time], balance))),
    ]),
    note: `Each column is a balance before the draw, in ${moneyUnit(scenario)}.`,
  };
}

function actionTooltip(result: IncomeResult, point: number): Chart['tooltip'] {
  const { scenario } = result;
  const actionAt = mapActions(result, point);
  return ({ x, y }) => {
    const [step, balance] = [stepAt(scenario, x - scenario.startAge), Math.max(0, y)];
    const action = actionAt(step, balance);
    const { spending, holdings } = actionTables(result, action);
    const name = holdings.rows.length > 0 ? portfolioName(scenario, action.weights) : undefined;
    const rows = [
      ...spending.rows,
      ...(name === undefined ? holdings.rows.slice(0, MOST_TOOLTIP_HOLDINGS) : [['Portfolio', name]]),
    ];
    const age = formatDecimal(scenario.startAge + step / scenario.stepsPerYear);
    return {
      heading: `Age ${age}, balance ${formatValue(balance, incomeFormatOf(result))}`,
      lines: rows.map(([label, value]) => ({ label: valueText(label), text: valueText(value) })),
    };
  };
}

/** `marked` is an age and balance to point out. */
export function drawMapChart(result: IncomeResult, point: number, marked?: XY): Chart {
  const stretch = stretchFrom(result, point, result.timeline.firstIncome);
  const { scenario, first, policy } = stretch;
  const actionAt = mapActions(result, point);
  // Late in life a large balance is drawn almost whole, which would use up the scale. The top colour takes all such draws.
  const { draw } = mapPoint(result, point).profile.bands;
  const usual = Math.max(result.allCashIncome / 100, ...livedTimes(result).map((time) => draw[time][GOOD]));
  const gap = roundStep(usual / DRAW_BANDS, [1, 2, 5]);
  const count = Math.min(DRAW_BANDS, Math.ceil(usual / gap) + 1);
  const paint: Parameters<typeof mapOption>[5] = (_scenario, _point, _holding, top, surface) => {
    const balances = Array.from({ length: DRAW_NODES }, (_, node) => (node * top) / (DRAW_NODES - 1));
    // As tenths of a share, so that each band of the contours is one gap wide.
    const scaled = (step: number, balance: number): number[] => [
      Math.min(actionAt(first + step, balance).draw / gap, count) / DRAW_BANDS,
    ];
    const draws = {
      wealth: policy.wealth.map(() => balances),
      weights: policy.wealth.map((_, step) => balances.map((balance) => scaled(step, balance))),
    };
    const { bands } = policyContours(scenario, draws, 0, top);
    const colours = bandColours(bands, surface.palette);
    const isOpen = (edge: number): boolean => edge * DRAW_BANDS > count - 1e-6;
    const edgeText = (edge: number): string =>
      isOpen(edge) ? 'more' : formatShortAmount(edge * DRAW_BANDS * gap);
    return {
      series: bands.map(({ outlines }, band) => area(`band ${band}`, outlines, { colour: colours[band] })),
      legend: [],
      colourKey: colourKey(bands, surface, { title: 'Draw', edgeText }),
    };
  };
  const title = 'Map for drawing';
  return {
    id: 'draw-map',
    title,
    caption: `Colour is what to draw from the pot a year${scenario.income.tax ? ', before tax' : ''}${result.timeline.household ? '; below zero, it is saved' : ''}. ${LINES_NOTE}${typicalNote(result)}`,
    table: gridTable(result, point, stretch, title, ({ draw: amount }) => moneyCells(result, [amount])[0]),
    option: (surface) => mapOption(scenario, stretch, 0, surface, marked, paint),
    tooltip: actionTooltip(result, point),
  };
}

export function holdMapChart(result: IncomeResult, point: number, holding: Holding, marked?: XY): Chart {
  const stretch = stretchFrom(result, point, 0);
  const { scenario } = stretch;
  const byPortfolio = holdsPortfolios(scenario, stretch.policy);
  const title = `Map for holding: ${byPortfolio ? 'model portfolios' : holdingName(scenario, holding)}`;
  const cell = ({ weights, invested }: Action): Cell => {
    if (invested <= 0) return null;
    return (
      (byPortfolio && portfolioName(scenario, weights)) || quantity(shareOf(weights, holding), SHARE_FORMAT)
    );
  };
  return {
    id: `hold-map-${holdingId(holding)}`,
    title,
    caption: `Colour is the ${byPortfolio ? 'portfolio' : 'share'} to hold of what is left after the draw. ${LINES_NOTE}${typicalNote(result)}`,
    table: gridTable(result, point, stretch, title, cell),
    option: (surface) => mapOption(scenario, stretch, holding, surface, marked),
    tooltip: actionTooltip(result, point),
  };
}
