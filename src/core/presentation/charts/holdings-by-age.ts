import { allocationAt } from '../../model/policy/policy.ts';
import type { OwnStrategy } from '../../model/fields/holdings.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { ageAt, stepAt, stepCount, timeWord } from '../../model/scenario/timeline.ts';
import { chosenPolicy, strategyOf, type Choice } from '../../studies/choice/choice.ts';
import { wholePercents } from '../../text/amounts.ts';
import type { Table } from '../../text/table.ts';
import type { Result } from '../../wealth/result/schema.ts';
import { strategyName } from '../../wealth/result/select.ts';
import { medianBalanceAt } from './advice.ts';
import { VISIBLE_SHARE } from './holdings.ts';
import { portfolioName } from './portfolios.ts';
import { timeCell, timeColumn, shareCells } from './units.ts';

interface Stage {
  year: number;
  /** By asset, and then cash. */
  shares: number[];
}

/** What is held at the start of each year, or each step of a short plan. A glide map follows its median balance. */
function stagesOf(result: Result, choice: Choice): Stage[] {
  const { scenario } = result;
  const valued = chosenPolicy(result, choice);
  const stride = scenario.years <= 2 ? 1 : scenario.stepsPerYear;
  return Array.from({ length: Math.ceil(stepCount(scenario) / stride) }, (_, index) => {
    const year = (index * stride) / scenario.stepsPerYear;
    const balance = Math.max(0, medianBalanceAt(valued, year));
    const { weights, cash } = allocationAt(valued.policy, stepAt(scenario, year), balance);
    return { year, shares: [...weights, cash] };
  });
}

/** Without the stages that lie within `tolerance` of a straight line between those that are kept. */
function withoutStraightStretches(stages: Stage[], tolerance: number): Stage[] {
  const [first, last] = [stages[0], stages[stages.length - 1]];
  const misses = stages.map(({ year, shares }) => {
    const along = (year - first.year) / (last.year - first.year || 1);
    const straight = first.shares.map((share, i) => share + along * (last.shares[i] - share));
    return Math.max(...shares.map((share, i) => Math.abs(share - straight[i])));
  });
  const bend = misses.indexOf(Math.max(...misses));
  if (misses[bend] <= tolerance) return [...new Set([first, last])];
  return [
    ...withoutStraightStretches(stages.slice(0, bend + 1), tolerance),
    ...withoutStraightStretches(stages.slice(bend), tolerance).slice(1),
  ];
}

function isConstant(stages: Stage[]): boolean {
  return stages.every(({ shares }) =>
    shares.every((share, i) => Math.abs(share - stages[0].shares[i]) < 1e-6),
  );
}

/** A row for each year and a column for each asset that is ever held. A fixed mix has one row. */
export function holdingsByAgeTable(result: Result, choice: Choice): Table {
  const { scenario } = result;
  const all = stagesOf(result, choice);
  const stages = isConstant(all) ? all.slice(0, 1) : all;
  const names = [...scenario.market.assets.map(({ name }) => name), 'Cash'];
  const held = [...names.keys()].filter((i) => all.some(({ shares }) => wholePercents(shares)[i] !== 0));
  const portfolios = stages.map(({ shares }) => portfolioName(scenario, shares) ?? null);
  const hasPortfolios = portfolios.some((name) => name !== null);
  const notes = [
    strategyOf(choice) === 'dynamic' && 'For a balance that follows its median.',
    stages.length === 1 && `The same shares are held at every ${timeWord(scenario)}.`,
  ];
  return {
    title: `Holdings by ${timeWord(scenario)}: ${strategyName(strategyOf(choice), scenario)}`,
    columns: [
      timeColumn(scenario),
      ...(hasPortfolios ? [{ heading: 'Portfolio' }] : []),
      ...held.map((i) => ({ heading: names[i] })),
    ],
    rows: stages.map(({ year, shares }, row) => [
      timeCell(scenario, year),
      ...(hasPortfolios ? [portfolios[row]] : []),
      ...shareCells(shares).filter((_, i) => held.includes(i)),
    ]),
    note: notes.filter(Boolean).join(' '),
  };
}

/** Shares keep the policy's own digits, since rounding them could break a limit. */
function namedMix({ market }: Scenario, shares: number[]): Record<string, number> {
  return Object.fromEntries(market.assets.flatMap(({ name }, i) => (shares[i] ? [[name, shares[i]]] : [])));
}

/** The chosen policy as an own strategy to adjust: a mix, or a glide path within half a point of it each year. */
export function asOwnStrategy(result: Result, choice: Choice): OwnStrategy {
  const { scenario } = result;
  const name = `Copy of ${strategyName(strategyOf(choice), scenario).toLowerCase()}`;
  const stages = stagesOf(result, choice);
  if (isConstant(stages)) return { name, mix: namedMix(scenario, stages[0].shares) };
  const glidePath = withoutStraightStretches(stages, VISIBLE_SHARE).map(({ year, shares }) => ({
    ...(scenario.startAge === undefined ? { year } : { age: ageAt(scenario, year) }),
    mix: namedMix(scenario, shares),
  }));
  return { name, glidePath };
}
