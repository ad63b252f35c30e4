// Changes to an income plan that touch more than one field.
import { tidy } from '../../../core/model/scenario/ages.ts';
import type { RivalAtPoint } from '../../../core/income/result/select.ts';
import type { IncomeInput, SpendingRule } from '../../../core/model/income/schema.ts';
import type { ScenarioInput } from '../../../core/model/scenario/schema.ts';
import { withValue } from '../../plan/field-path.ts';
import { STATE_PENSION_AGE } from '../../plan/flows.ts';
import type { Mix } from '../../plan/mixes.ts';
import { inWholePercent, withOwnKind } from '../../plan/own-strategy.ts';

export type GuaranteedInput = NonNullable<IncomeInput['guaranteed']>[number];
export type RuleInput = NonNullable<IncomeInput['ownRule']>;
export type RuleKind = SpendingRule['rule'] | 'none';

const USUAL_DRAW_RATE = 0.04;

export function incomeOf({ income, startAge = 0 }: ScenarioInput): IncomeInput {
  return income ?? { fromAge: startAge };
}

export function startsToday(input: ScenarioInput): boolean {
  return incomeOf(input).fromAge <= (input.startAge ?? 0);
}

/** The saver's age when the plan first pays an income: today's, if it started earlier. */
export function firstIncomeAge(input: ScenarioInput): number {
  return Math.max(incomeOf(input).fromAge, input.startAge ?? 0);
}

export const NEW_GUARANTEED: { name: string; detail: string; fromAge?: number; indexed?: boolean }[] = [
  { name: 'State pension', detail: 'From its own age', fromAge: STATE_PENSION_AGE },
  { name: 'Workplace pension', detail: 'A defined benefit, for life' },
  { name: 'Annuity already bought', detail: 'Level, for life', indexed: false },
  { name: 'Other income', detail: 'Rent or part-time pay' },
];

/** It has no amount yet. */
export function withGuaranteed(input: ScenarioInput, added: Omit<GuaranteedInput, 'perYear'>): ScenarioInput {
  const { guaranteed = [] } = incomeOf(input);
  return withValue(input, ['income', 'guaranteed'], [...guaranteed, { ...added, perYear: 0 }]);
}

/** Above the last, and at its rate, so that the plan stays valid and its tax unchanged. */
export function withTaxBand(input: ScenarioInput): ScenarioInput {
  const bands = incomeOf(input).tax?.bands ?? [];
  const { above, rate } = bands.at(-1) ?? { above: -1, rate: 0 };
  const added = { above: above < 0 ? 0 : Math.max(2 * above, 10_000), rate };
  return withValue(input, ['income', 'tax', 'bands'], [...bands, added]);
}

export function withoutTaxBand(input: ScenarioInput, index: number): ScenarioInput {
  const isLast = incomeOf(input).tax?.bands?.length === 1;
  return withValue(input, isLast ? ['income', 'tax'] : ['income', 'tax', 'bands', index], undefined);
}

/** A rule needs holdings, so the two come and go together. A first income carries over, but not as a draw. */
export function withRuleKind(input: ScenarioInput, kind: RuleKind): ScenarioInput {
  if (kind === 'none') return withOwnKind(withValue(input, ['income', 'ownRule'], undefined), 'none');
  const { ownRule } = incomeOf(input);
  const meansTheSame = (kind === 'fixed-draw') === (ownRule?.rule === 'fixed-draw');
  const perYear = meansTheSame && ownRule && 'perYear' in ownRule ? ownRule.perYear : undefined;
  const drawRate = (ownRule && 'drawRate' in ownRule ? ownRule.drawRate : undefined) ?? USUAL_DRAW_RATE;
  const rule: RuleInput =
    kind === 'amortised'
      ? { rule: kind, toAge: Math.max(95, tidy(firstIncomeAge(input) + 10)), realReturn: 0.02 }
      : { rule: kind, ...(perYear === undefined ? { drawRate } : { perYear }) };
  return withValue(input.ownStrategy ? input : withOwnKind(input, 'mix'), ['income', 'ownRule'], rule);
}

/** A rule's first income is an amount or a share of the balance, never both. */
export function withFirstIncome(
  input: ScenarioInput,
  field: 'perYear' | 'drawRate',
  value: number,
): ScenarioInput {
  const other = field === 'perYear' ? 'drawRate' : 'perYear';
  return withValue(
    withValue(input, ['income', 'ownRule', other], undefined),
    ['income', 'ownRule', field],
    value,
  );
}

/** A tuned rule as the planner's own, in figures that can be read and adjusted. */
export function withCopiedRule(
  input: ScenarioInput,
  { name, rule, mixes }: Pick<RivalAtPoint, 'name' | 'rule' | 'mixes'>,
): ScenarioInput {
  const { startAge = 0, stepsPerYear = 1, market } = input;
  const mixAt = (step: number): Mix =>
    Object.fromEntries(market.assets.map((asset, index) => [asset.name.trim(), mixes[step][index]]));
  const changesAt = (step: number): boolean =>
    step > 0 && step < mixes.length && mixes[step].join() !== mixes[step - 1].join();
  // A glide path moves evenly between its stages, so each change needs a stage on either side of it.
  const glidePath = [...mixes.keys()]
    .filter((step) => changesAt(step) || changesAt(step + 1))
    .map((step) => ({ age: tidy(startAge + step / stepsPerYear), mix: mixAt(step) }));
  const holdings = glidePath.length > 0 ? { glidePath } : { mix: mixAt(0) };
  const ownStrategy = inWholePercent({ name: `Own ${name.toLowerCase()}`, ...holdings });
  const settings = Object.entries(rule).map(([field, value]) => [
    field,
    typeof value === 'number' ? Number(value.toPrecision(3)) : value,
  ]);
  return withValue({ ...input, ownStrategy }, ['income', 'ownRule'], Object.fromEntries(settings));
}
