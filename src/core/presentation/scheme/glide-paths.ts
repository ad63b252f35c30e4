// A scheme's glide paths as charts and tables.
import type { EChartsOption } from 'echarts';
import { covarianceOf } from '../../model/plan/mixes.ts';
import { planOf } from '../../model/plan/plan.ts';
import type { SchemeSummary, SeveralDefaults } from '../../scheme/result.ts';
import {
  currentGlidePath,
  horizonScenario,
  proposedGlidePath,
  type GlidePath,
  type Scheme,
} from '../../scheme/scenario.ts';
import { mixWithYearsToGo } from '../../scheme/strategy.ts';
import { totalOf } from '../../statistics/sum.ts';
import { numberFormat, percentFormat, quantity, type Quantity, type Table } from '../../text/table.ts';
import type { Chart } from '../charts/chart.ts';
import { framed, type Axis } from '../charts/frame.ts';
import { VISIBLE_SHARE } from '../charts/holdings.ts';
import { area, between, line, type XY } from '../charts/marks.ts';
import { colourOf, type Ink } from '../charts/palette.ts';
import { nearestRowTooltip } from '../charts/tooltips.ts';
import { SHARE_FORMAT } from '../charts/units.ts';
import { BEST_NAME, describeGroup, NUMBER_WORDS } from './words.ts';

const YEARS_TO_GO = 'Years to retirement';

export interface NamedPath {
  /** Fit for a file name. */
  id: string;
  name: string;
  glidePath: GlidePath;
  ink: Ink;
}

/** From the longest that a member has to go down to the last step, by whole years in between. */
export function yearsBetween(longest: number, stepsPerYear: number): number[] {
  const whole = Array.from({ length: Math.ceil(longest) - 1 }, (_, index) => Math.ceil(longest) - 1 - index);
  return [...new Set([longest, ...whole, 1 / stepsPerYear])];
}

export function yearsShown({ scenario, default: best }: SchemeSummary): number[] {
  return yearsBetween(best.glidePath[0].yearsToGo, scenario.stepsPerYear);
}

/** Of a year's real return, at each of `years` to go. */
export function volatilityAlong(scheme: Scheme, glidePath: GlidePath, years: number[]): number[] {
  const plan = planOf(horizonScenario(scheme, 1));
  return years.map((toGo) => {
    const mix = mixWithYearsToGo(scheme, glidePath, toGo);
    return Math.sqrt(Math.max(0, covarianceOf(plan, mix, mix)) * scheme.stepsPerYear);
  });
}

const yearsCell = (years: number): Quantity => ({
  value: years,
  format: numberFormat(Number.isInteger(years) ? 0 : 2),
});

/** By asset, and then cash. */
function sharesAlong(scheme: Scheme, glidePath: GlidePath, years: number[]): number[][] {
  return years.map((toGo) => {
    const mix = mixWithYearsToGo(scheme, glidePath, toGo);
    return [...mix, 1 - totalOf(mix)];
  });
}

/** The assets that are ever held, and cash, by their place among the shares. */
function heldIn({ market }: Scheme, shares: number[][]): { place: number; name: string; ink: Ink }[] {
  return [
    ...market.assets.map(({ name }, place) => ({ place, name, ink: place })),
    { place: market.assets.length, name: 'Cash', ink: 'cash' as const },
  ].filter(({ place }) => shares.some((mix) => Math.abs(mix[place]) >= VISIBLE_SHARE));
}

/** By default at the path's own entries. */
export function glidePathTable(
  scheme: Scheme,
  title: string,
  glidePath: GlidePath,
  years = glidePath.map(({ yearsToGo }) => yearsToGo),
): Table {
  const shares = sharesAlong(scheme, glidePath, years);
  const held = heldIn(scheme, shares);
  return {
    title,
    columns: [{ heading: YEARS_TO_GO }, ...held.map(({ name }) => ({ heading: name }))],
    rows: years.map((toGo, row) => [
      yearsCell(toGo),
      ...held.map(({ place }) => quantity(shares[row][place], SHARE_FORMAT)),
    ]),
    note:
      years.length > 1
        ? 'The mix changes evenly between these times, and is constant outside them.'
        : undefined,
  };
}

const yearsAxis = (years: number[]): Axis => ({ name: YEARS_TO_GO, ticks: 'plain', min: 0, max: years[0] });

/** Time runs to the right, so the years to go count down. */
function countingDown(option: EChartsOption): EChartsOption {
  return { ...option, xAxis: { ...option.xAxis, inverse: true } } as EChartsOption;
}

export function glidePathChart(
  scheme: Scheme,
  { id, name: title, glidePath }: Omit<NamedPath, 'ink'>,
  years: number[],
): Chart {
  // The last step's mix is held until retirement.
  const xs = [...years, 0];
  const shares = sharesAlong(scheme, glidePath, [...years, years[years.length - 1]]);
  const held = heldIn(scheme, shares);
  const table = glidePathTable(scheme, title, glidePath, years);
  /** The top of the stack of long positions, or the bottom of that of short ones, up to a place. */
  const edge = (side: typeof Math.max, upTo: number): number[] =>
    shares.map((mix) => totalOf(mix.slice(0, upTo).map((share) => side(share, 0))));
  const tenths = (shares: number[]): number[] =>
    shares.map((share) => (Math.sign(share) * Math.ceil(10 * Math.abs(share) - 0.01)) / 10);
  const y: Axis = {
    name: 'Share of the pot',
    ticks: 'percent',
    min: Math.min(...tenths(edge(Math.min, Infinity))),
    max: Math.max(...tenths(edge(Math.max, Infinity))),
  };
  return {
    id,
    title,
    caption: 'What every member holds, by their years to retirement.',
    table,
    tooltip: nearestRowTooltip(
      table,
      held.map(({ ink }) => ink),
    ),
    option: (surface) =>
      countingDown(
        framed(
          surface,
          {
            x: yearsAxis(years),
            y,
            legend: held.map(({ place, name }) => ({ key: `share-${place}`, label: name, block: true })),
          },
          held.map(({ place, ink }) => {
            const outlines = [Math.max, Math.min].map((side) =>
              between(xs, edge(side, place), edge(side, place + 1)),
            );
            return area(`share-${place}`, outlines, { colour: colourOf(ink, surface.palette), opacity: 0.9 });
          }),
        ),
      ),
  };
}

/** The current default, the best one, and any that is proposed. */
export function defaultsOf({ scenario, default: best }: SchemeSummary): NamedPath[] {
  const [proposed, name = ''] = [proposedGlidePath(scenario), scenario.proposedStrategy?.name];
  return [
    {
      id: 'current-default',
      name: scenario.ownStrategy.name,
      glidePath: currentGlidePath(scenario),
      ink: 'own',
    },
    { id: 'best-default', name: BEST_NAME, glidePath: best.glidePath, ink: 'dynamic' },
    ...(proposed ? [{ id: 'proposed-default', name, glidePath: proposed, ink: 'glide-path' } as const] : []),
  ];
}

function riskChart(summary: SchemeSummary, id: string, title: string, paths: Omit<NamedPath, 'id'>[]): Chart {
  const years = yearsShown(summary);
  const risks = paths.map(({ glidePath }) => volatilityAlong(summary.scenario, glidePath, years));
  const table: Table = {
    title,
    columns: [{ heading: YEARS_TO_GO }, ...paths.map(({ name }) => ({ heading: name }))],
    rows: years.map((toGo, row) => [
      yearsCell(toGo),
      ...risks.map((risk) => quantity(risk[row], percentFormat(1))),
    ]),
  };
  return {
    id,
    title,
    caption: 'Volatility is how far a year’s return typically strays from its average.',
    table,
    tooltip: nearestRowTooltip(
      table,
      paths.map(({ ink }) => ink),
    ),
    option: (surface) =>
      countingDown(
        framed(
          surface,
          {
            x: yearsAxis(years),
            y: { name: 'Volatility a year', ticks: 'percent', fromZero: true },
            legend: paths.map(({ name }, index) => ({ key: `path-${index}`, label: name })),
          },
          paths.map(({ ink }, index) =>
            line(
              `path-${index}`,
              years.map((toGo, row): XY => [toGo, risks[index][row]]),
              { ink, width: 2.25 },
              surface.palette,
            ),
          ),
        ),
      ),
  };
}

export function defaultsRiskChart(summary: SchemeSummary): Chart {
  return riskChart(summary, 'risk-of-defaults', 'The risk that each default takes', defaultsOf(summary));
}

export function groupsRiskChart(summary: SchemeSummary, { rule, groups }: SeveralDefaults): Chart {
  const paths = groups.map((group, ink) => ({
    name: describeGroup(rule, group, summary.scenario.currency),
    glidePath: group.glidePath,
    ink,
  }));
  const count = NUMBER_WORDS[groups.length];
  return riskChart(
    summary,
    `risk-of-${count}-defaults`,
    `The risk that each of ${count} defaults would take`,
    paths,
  );
}
