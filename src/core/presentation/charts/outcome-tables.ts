import {
  strategyOf,
  matchedSelection,
  isByUtility,
  certaintyEquivalentOf,
  type Choice,
} from '../../studies/choice/choice.ts';
import { policiesBeside, meansAgree, policiesAt } from '../../studies/choice/side-by-side.ts';
import { formatList, formatDecimal } from '../../text/format.ts';
import { isInterpolated } from '../../wealth/result/matched.ts';
import type { Result, ValuedPolicy } from '../../wealth/result/schema.ts';
import { RIVALS } from '../../wealth/result/strategies.ts';
import { selectedPoint, targetOf, STRATEGY_NOUNS } from '../../wealth/result/select.ts';
import type { Estimate } from '../../statistics/estimate.ts';
import { meanOfPolicy, ownRiskAxis, riskAxes, riskFormat, runningOutLabel } from './risk-axes.ts';
import {
  formatValue,
  isQuantity,
  quantity,
  type Cell,
  type NumberFormat,
  type Table,
} from '../../text/table.ts';
import { CHANCE_FORMAT, moneyFormatOf, moneyUnit, percentileName } from './units.ts';

/** Something to read off a policy. Equal labels mean equal figures, also between results. */
export interface Figure {
  kind: 'mean' | 'worth' | 'risk' | 'median' | 'percentile' | 'worst' | 'target' | 'running-out' | 'turnover';
  label: string;
  format: NumberFormat;
  of(valued: ValuedPolicy): Estimate | null | undefined;
}

function percentileFigure(level: number, format: NumberFormat): Figure {
  return {
    kind: level === 0.5 ? 'median' : 'percentile',
    label: percentileName(level),
    format,
    of: ({ profile }) => profile.percentiles.find((each) => each.level === level),
  };
}

function chanceFigures(result: Result): Figure[] {
  const target = targetOf(result.scenario);
  const canRecover = result.frontiers.some(({ points }) =>
    points.some(({ profile: { runningOut, chanceOfRunningOut } }) =>
      runningOut ? chanceOfRunningOut.value - runningOut.atEnd.value >= 0.001 : false,
    ),
  );
  const runningOut: Figure = {
    kind: 'running-out',
    // Where no path recovers, it is the same figure as a risk of that name, and is listed once.
    label: canRecover ? runningOutLabel(result.scenario) : 'Chance of running out',
    format: CHANCE_FORMAT,
    of: ({ profile }) => profile.chanceOfRunningOut,
  };
  if (!target) return [runningOut];
  const label = `Chance of ending with ${formatValue(target, moneyFormatOf(result))} or more`;
  return [
    { kind: 'target', label, format: CHANCE_FORMAT, of: ({ profile }) => profile.chanceOfTarget },
    runningOut,
  ];
}

const meanFigure = (format: NumberFormat): Figure => ({
  kind: 'mean',
  label: 'Expected final wealth',
  format,
  of: meanOfPolicy,
});

const worstFivePercent = (format: NumberFormat): Figure => ({
  kind: 'worst',
  label: 'Mean of the worst 5%',
  format,
  of: ({ profile }) => profile.worstFivePercent,
});

/** A stored result may lack it. */
function turnoverFigures({ frontiers }: Result): Figure[] {
  if (!frontiers[0].points[0].profile.turnover) return [];
  return [
    {
      kind: 'turnover',
      label: 'Balance traded a year',
      format: CHANCE_FORMAT,
      of: ({ profile }) => profile.turnover,
    },
  ];
}

function worthFigures(result: Result, selection: Choice, format: NumberFormat): Figure[] {
  if (!isByUtility(result, selection)) return [];
  const of = (valued: ValuedPolicy): Estimate | undefined => certaintyEquivalentOf(result, selection, valued);
  return [{ kind: 'worth', label: 'Worth as a sure amount', format, of }];
}

/** What the columns of a table of strategies have in common. */
function matchingInWords(result: Result, selection: Choice): string {
  if (isByUtility(result, selection)) {
    const aversion = formatDecimal(selectedPoint(result, selection).riskAversion ?? 0);
    return `Each optimised strategy is the best at a risk aversion of ${aversion}. Its worth is its certainty equivalent: the sure amount that would be as welcome.`;
  }
  const chosen = strategyOf(selection);
  const rivals = RIVALS.filter((rival) => rival !== chosen || selection.strategyPoint === undefined);
  const names = formatList(rivals.map((rival) => `the ${STRATEGY_NOUNS[rival]}`));
  const matching = `T${names.slice(1)} ${rivals.length > 1 ? 'are' : 'is'} the best with ${chosen === 'own' ? 'your own strategy' : 'the glide map'}’s expected wealth${meansAgree(result, selection, rivals) ? '' : ', or as near to it as such a strategy comes'}.`;
  const nearest =
    rivals.length > 1 && chosen !== 'own'
      ? ''
      : ` The glide map is the one nearest the chosen ${STRATEGY_NOUNS[chosen]}.`;
  return matching + nearest;
}

function distinct(figures: Figure[]): Figure[] {
  return figures.filter(({ label }, i) => figures.findIndex((figure) => figure.label === label) === i);
}

/** Expected wealth and the selected risk come first. */
export function keyFigures(result: Result, selection: Choice): Figure[] {
  const format = moneyFormatOf(result);
  const [risk, worst] = [ownRiskAxis(result.scenario, selection.risk), worstFivePercent(format)];
  return distinct([
    meanFigure(format),
    ...worthFigures(result, selection, format),
    risk.label === worst.label ? worst : { ...risk, kind: 'risk', format: riskFormat(risk, format) },
    percentileFigure(0.5, format),
    worst,
    percentileFigure(0.95, format),
    ...chanceFigures(result),
    ...turnoverFigures(result),
  ]);
}

function strategyTable(title: string, result: Result, selection: Choice, figures: Figure[]): Table {
  const policies = policiesBeside(result, selection);
  const reason = isInterpolated(selectedPoint(result, matchedSelection(result, selection)))
    ? 'has not been solved for this point yet'
    : 'cannot reach it';
  const unmatched = policies.some(({ valued }) => !valued) ? ` A column of dashes ${reason}.` : '';
  return {
    title,
    columns: [
      { heading: 'Final wealth', unit: moneyUnit(result.scenario) },
      ...policies.map(({ name }) => ({ heading: name })),
    ],
    rows: figures.map(({ label, format, of }) => [
      label,
      ...policies.map(({ valued }) => quantity(valued && of(valued), format)),
    ]),
    note: `± is one standard error. ${matchingInWords(result, selection)}${unmatched}`,
  };
}

export function keyFiguresTable(result: Result, selection: Choice): Table {
  const table = strategyTable('Key figures', result, selection, keyFigures(result, selection));
  const point = selectedPoint(result, matchedSelection(result, selection));
  const whose = point.stop === 'given' ? 'Own strategy' : 'Glide map';
  const gain = isByUtility(result, selection) ? 'gain in worth' : 'extra wealth at equal risk';
  const extraWealth = policiesAt(result, selection).map(({ strategy }): Cell => {
    const comparison = point.comparisons?.find(({ against }) => against === strategy);
    return comparison ? quantity(comparison.extraWealth, moneyFormatOf(result)) : '';
  });
  // Where no rival is as safe, there is no equal risk to compare at.
  if (!extraWealth.some(isQuantity)) return table;
  const basis = isInterpolated(point) ? ' (interpolated)' : '';
  return {
    ...table,
    rows: [...table.rows, [`${whose}’s ${gain}${basis}`, ...extraWealth]],
  };
}

export function percentilesTable(result: Result, selection: Choice): Table {
  const format = moneyFormatOf(result);
  const figures = distinct([
    ...selectedPoint(result, selection).profile.percentiles.map(({ level }) =>
      percentileFigure(level, format),
    ),
    meanFigure(format),
    ...riskAxes(result.scenario).map((axis): Figure => ({
      ...axis,
      kind: 'risk',
      format: riskFormat(axis, format),
    })),
    ...chanceFigures(result),
  ]);
  return strategyTable('Percentiles and chances', result, selection, figures);
}
