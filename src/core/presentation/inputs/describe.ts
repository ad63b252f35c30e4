import type { MarketSpec } from '../../model/market/models.ts';
import type { Goal } from '../../model/fields/goal.ts';
import { retirementYear } from '../../model/scenario/retirement.ts';
import type { AgeLimits, OwnStrategy } from '../../model/fields/holdings.ts';
import type { CashFlow, Scenario, FlowAge, RecurringFlow } from '../../model/scenario/schema.ts';
import { ageAt, timeWord } from '../../model/scenario/timeline.ts';
import { formatList, formatExact, formatPercent } from '../../text/format.ts';
import { targetOf } from '../../wealth/result/select.ts';
import { measureName } from '../choice/question.ts';

export interface Input {
  label: string;
  text: string;
  /** All of a list that `text` only sums up, such as a history. */
  data?: string;
  /** A cash flow's label is its name, which may be all that has changed. */
  isFlow?: boolean;
}

/** Inputs are shown to every digit that was given, so that two that differ never look alike. */
const percent = (fraction: number): string => `${formatExact(100 * fraction)}%`;

const LABELS: Record<string, string> = {
  min: 'least share',
  max: 'greatest share',
  minTotal: 'least risky total',
  maxTotal: 'greatest risky total',
  model: 'market model',
  years: 'length in years',
  initialWealth: 'starting balance',
  stepsPerYear: 'rebalancings a year',
  endAge: 'plan until age',
  startAge: 'age now',
};
export const CORRELATION = 'Correlation of';
const RATES =
  /rate|return|cost|spread|drift|volatility|fee|inflation|probability|^mean(Up|Down)$|^(min|max)(Total)?$/i;

/** Any fields, by their names, so that a new market model needs no entry here. */
function describeFields(fields: object, prefix = ''): Input[] {
  return Object.entries(fields).flatMap(([key, value]: [string, unknown]): Input[] => {
    const words = LABELS[key] ?? key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
    const label = prefix ? prefix + words : words[0].toUpperCase() + words.slice(1);
    if (value === undefined || value === null) return [];
    if (Array.isArray(value)) return [{ label, text: `${value.length} given`, data: JSON.stringify(value) }];
    if (typeof value === 'object') return describeFields(value, `${label}, `);
    if (typeof value === 'number')
      return [{ label, text: RATES.test(key) ? percent(value) : formatExact(value) }];
    return [{ label, text: typeof value === 'boolean' ? (value ? 'yes' : 'no') : String(value) }];
  });
}

function describeFlow(flow: CashFlow, scenario: Scenario): string {
  const when = (year: number, typed?: FlowAge): string =>
    `${timeWord(scenario)} ${formatExact(typeof typed === 'number' ? typed : ageAt(scenario, year))}`;
  // Without an age of its own, a flow starts and ends with the plan, whatever those ages are.
  const span = ({ fromYear, toYear, fromAge, toAge }: RecurringFlow): string =>
    (fromYear > 0 ? ` from ${when(fromYear, fromAge)}` : '') +
    (toYear < scenario.years ? ` until ${when(toYear, toAge)}` : '');
  const parts =
    'once' in flow
      ? [`${formatExact(flow.once)} at ${when(flow.atYear, flow.atAge)}`]
      : [
          `${formatExact(flow.perYear)} a year${span(flow)}`,
          ...(flow.growth === 0 ? [] : [`growing ${percent(flow.growth)}`]),
        ];
  return [...parts, ...(flow.indexed ? [] : ['not indexed'])].join(', ');
}

function describeGoal(goal: Goal): string {
  if ('frontierPoints' in goal) return `a frontier of ${goal.frontierPoints} points`;
  if ('expectedWealth' in goal) return `expected wealth ${formatExact(goal.expectedWealth)}`;
  return `risk aversion ${formatList(goal.riskAversion.map(formatExact))}`;
}

function describeMix(shares: Record<string, number>): string {
  return formatList(Object.entries(shares).map(([name, share]) => `${percent(share)} ${name}`)) || 'cash';
}

/** Such as "at most 50% Equity; at most 80% in risky assets". */
export function describeAgeLimits({ min = {}, max = {}, minTotal, maxTotal }: AgeLimits): string {
  const parts = [
    Object.keys(min).length > 0 && `at least ${describeMix(min)}`,
    Object.keys(max).length > 0 && `at most ${describeMix(max)}`,
    minTotal !== undefined && `at least ${percent(minTotal)} in risky assets`,
    maxTotal !== undefined && `at most ${percent(maxTotal)} in risky assets`,
  ];
  return parts.filter(Boolean).join('; ') || 'the plan’s own limits';
}

/** Such as "within 15 points of the best glide path". Nothing where the plan has no range. */
export function describeRange({ limits: { range, around }, ownStrategy }: Scenario): string | undefined {
  if (range === undefined) return undefined;
  return `within ${formatExact(100 * range)} points of ${around === 'own' ? `“${ownStrategy?.name}”` : 'the best glide path'}`;
}

function describeAim(scenario: Scenario): string {
  const {
    strategy = 'dynamic',
    risk,
    chance,
    poorCase,
    expectedWealth,
    riskAversion,
    ...place
  } = scenario.aim ?? {};
  const position = place.position ?? place.mapPosition;
  const ways = [
    chance !== undefined && `a chance of ${percent(chance)}`,
    poorCase !== undefined && `a poor case of ${formatExact(poorCase)}`,
    expectedWealth !== undefined && `expected wealth ${formatExact(expectedWealth)}`,
    riskAversion !== undefined && `risk aversion ${formatExact(riskAversion)}`,
    position !== undefined && `${formatPercent(position, 0)} of the way from safest to boldest`,
  ];
  const parts = [
    strategy !== 'dynamic' && strategy.replace('constant-', 'fixed ').replace('-', ' '),
    risk && `risk ${risk + 1}`,
  ];
  return [...parts, ways.find(Boolean) || 'the suggested policy'].filter(Boolean).join(', ');
}

/** "age 75" or "year 10". */
export function describeStart({ age, year }: { age?: number; year?: number }): string {
  return age === undefined ? `year ${year}` : `age ${age}`;
}

/** The same however it was typed. */
function startByAge({ age, year = 0 }: { age?: number; year?: number }, scenario: Scenario): string {
  return `${timeWord(scenario)} ${formatExact(age ?? ageAt(scenario, year))}`;
}

function describeOwnStrategy({ mix, glidePath = [] }: OwnStrategy, scenario: Scenario): string {
  const stages = glidePath.map((stage) => `${startByAge(stage, scenario)}: ${describeMix(stage.mix)}`);
  return mix ? describeMix(mix) : stages.join('; ');
}

/** An asset that some scenario lacks takes one row, where each of its fields would take a row of dashes. */
function describeAsset({ name, ...fields }: MarketSpec['assets'][number], isShared: boolean): Input[] {
  if (isShared) return describeFields(fields, `${name}: `);
  const text = describeFields(fields).map((field) => `${field.label.toLowerCase()} ${field.text}`);
  return [{ label: name, text: text.join(', ') }];
}

/** Pairs are named in alphabetical order, so that the order of the assets makes no difference. */
function describeMarket({ assets, ...market }: MarketSpec, sharedAssets: string[]): Input[] {
  const { correlation = [], ...settings }: { model: string; correlation?: number[][] } = market;
  const pairs = correlation.flatMap((row, i) =>
    row.slice(0, i).map((value, j) => ({
      label: `${CORRELATION} ${formatList([assets[i].name, assets[j].name].sort())}`,
      text: formatExact(value),
    })),
  );
  const ofAssets = assets.flatMap((asset) => describeAsset(asset, sharedAssets.includes(asset.name)));
  return [...describeFields(settings), ...ofAssets, ...pairs];
}

/** Every input that bears on a result, in words. No two have the same label. */
export function describeInputs(scenario: Scenario, sharedAssets: string[], more: Input[]): Input[] {
  const { currency, startAge, years, stepsPerYear, initialWealth, inflation, ownStrategy } = scenario;
  const { salary, incomeRate, portfolios = [] } = scenario;
  const { byAge = [], minTotal, maxTotal } = scenario.limits;
  // An age that a plan in years only implies is no change from the same age typed in.
  const times =
    startAge === undefined
      ? { years }
      : {
          startAge,
          retirementAge: scenario.income
            ? undefined
            : (scenario.retirementAge ?? ageAt(scenario, retirementYear(scenario))),
          endAge: startAge + years,
        };
  const [range, { seed, method, wealthNodes, timeKnots }] = [describeRange(scenario), scenario.solver];
  const risks = scenario.risks.map(
    (risk) => measureName(risk) + (risk.goal ? ` (${describeGoal(risk.goal)})` : ''),
  );
  const inputs = [
    ...describeFields({ currency, ...times, stepsPerYear, initialWealth, inflation, salary, incomeRate }),
    ...describeFields({ targetWealth: targetOf(scenario) || undefined }),
    ...scenario.cashFlows.map((flow) => ({
      label: flow.name || 'Cash flow',
      text: describeFlow(flow, scenario),
      isFlow: true,
    })),
    ...more,
    ...describeMarket(scenario.market, sharedAssets),
    ...describeFields({ minTotal, maxTotal }),
    ...(range ? [{ label: 'Range of each share', text: range }] : []),
    ...byAge.map((entry) => ({
      label: `Limits from ${startByAge(entry, scenario)}`,
      text: describeAgeLimits(entry),
    })),
    ...portfolios.map(({ name, mix }) => ({ label: `Portfolio ${name}`, text: describeMix(mix) })),
    { label: 'Risk measures', text: formatList(risks) },
    { label: 'Goal', text: describeGoal(scenario.goal) },
    ...(ownStrategy
      ? [
          { label: 'Own strategy', text: describeOwnStrategy(ownStrategy, scenario) },
          { label: 'Name of the own strategy', text: ownStrategy.name },
        ]
      : []),
    { label: 'Aim', text: describeAim(scenario) },
    // A draft has a quality and numbers of paths that the planner did not choose.
    ...describeFields({ seed, method, wealthNodes, timeKnots }, 'Solver: '),
  ];
  const seen = new Map<string, number>();
  return inputs.map(({ label, ...rest }) => {
    const count = (seen.get(label) ?? 0) + 1;
    seen.set(label, count);
    return { label: count > 1 ? `${label} (${count})` : label, ...rest };
  });
}
