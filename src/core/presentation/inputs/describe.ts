import type { MarketSpec } from '../../model/market/models.ts';
import { measureOf } from '../../model/risk/measures.ts';
import type { Goal } from '../../model/fields/goal.ts';
import type { AgeLimits, CashFlow, OwnStrategy, Scenario } from '../../model/scenario/schema.ts';
import { ageAt, timeWord } from '../../model/scenario/timeline.ts';
import { formatList, formatExact } from '../../text/format.ts';

export interface Input {
  label: string;
  text: string;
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
};
export const CORRELATION = 'Correlation of';
const RATES = /rate|return|drift|volatility|fee|inflation|probability|^mean(Up|Down)$|^(min|max)(Total)?$/i;

/** Tells two long lists, such as histories, apart. */
function fingerprint(list: unknown[]): string {
  let hash = 0;
  for (const letter of JSON.stringify(list)) hash = (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0;
  return `${list.length} entries, checksum ${(hash >>> 0).toString(16)}`;
}

/** Any fields, by their names, so that a new market model needs no entry here. */
function describeFields(fields: object, prefix = ''): Input[] {
  return Object.entries(fields).flatMap(([key, value]: [string, unknown]): Input[] => {
    const words = LABELS[key] ?? key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
    const label = prefix ? prefix + words : words[0].toUpperCase() + words.slice(1);
    if (value === undefined || value === null) return [];
    if (Array.isArray(value)) return [{ label, text: fingerprint(value) }];
    if (typeof value === 'object') return describeFields(value, `${label}, `);
    if (typeof value === 'number')
      return [{ label, text: RATES.test(key) ? percent(value) : formatExact(value) }];
    return [{ label, text: typeof value === 'boolean' ? (value ? 'yes' : 'no') : String(value) }];
  });
}

function describeFlow(flow: CashFlow, scenario: Scenario): string {
  const when = (year: number): string => `${timeWord(scenario)} ${formatExact(ageAt(scenario, year))}`;
  const parts =
    'once' in flow
      ? [`${formatExact(flow.once)} at ${when(flow.atYear)}`]
      : [
          `${formatExact(flow.perYear)} a year from ${when(flow.fromYear)} to ${when(flow.toYear)}`,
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

/** "age 75" or "year 10". */
export function describeStart({ age, year }: { age?: number; year?: number }): string {
  return age === undefined ? `year ${year}` : `age ${age}`;
}

function describeOwnStrategy({ mix, glidePath = [] }: OwnStrategy): string {
  const stages = glidePath.map((stage) => `${describeStart(stage)}: ${describeMix(stage.mix)}`);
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
  const { currency, startAge, years, stepsPerYear, initialWealth, inflation, targetWealth, ownStrategy } =
    scenario;
  const { retirementAge, salary, incomeRate, portfolios = [] } = scenario;
  const { byAge = [], ...limits } = scenario.limits;
  const risks = scenario.risks.map(
    (risk) => measureOf(risk).name(risk) + (risk.goal ? ` (${describeGoal(risk.goal)})` : ''),
  );
  const inputs = [
    ...describeFields({ currency, startAge, years, stepsPerYear, initialWealth, inflation, targetWealth }),
    ...describeFields({ retirementAge, salary, incomeRate }),
    ...scenario.cashFlows.map((flow) => ({
      label: flow.name || 'Cash flow',
      text: describeFlow(flow, scenario),
    })),
    ...more,
    ...describeMarket(scenario.market, sharedAssets),
    ...describeFields(limits),
    ...byAge.map((entry) => ({
      label: `Limits from ${describeStart(entry)}`,
      text: describeAgeLimits(entry),
    })),
    ...portfolios.map(({ name, mix }) => ({ label: `Portfolio ${name}`, text: describeMix(mix) })),
    { label: 'Risk measures', text: formatList(risks) },
    { label: 'Goal', text: describeGoal(scenario.goal) },
    ...(ownStrategy ? [{ label: 'Own strategy', text: describeOwnStrategy(ownStrategy) }] : []),
    ...describeFields(scenario.solver, 'Solver: '),
  ];
  const seen = new Map<string, number>();
  return inputs.map(({ label, text }) => {
    const count = (seen.get(label) ?? 0) + 1;
    seen.set(label, count);
    return { label: count > 1 ? `${label} (${count})` : label, text };
  });
}
