// Changes to an income plan that touch more than one field.
import { tidy } from '../../../core/model/scenario/ages.ts';
import type { RivalAtPoint } from '../../../core/income/result/select.ts';
import type { SpendingRule } from '../../../core/model/income/rules.ts';
import type { IncomeInput } from '../../../core/model/income/schema.ts';
import type { ScenarioInput } from '../../../core/model/scenario/schema.ts';
import { without, withValue } from '../../plan/field-path.ts';
import { YEARS_BETWEEN_STAGES, type Mix } from '../../plan/mixes.ts';
import { inWholePercent, withOwnKind } from '../../plan/own-strategy.ts';

export type RuleInput = NonNullable<IncomeInput['ownRule']>;
export type RuleKind = SpendingRule['rule'] | 'none';

const USUAL_DRAW_RATE = 0.04;
const USUAL_NEEDS = [
  { age: 75, share: 1 },
  { age: 85, share: 0.8 },
];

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

/** The partner's incomes and accounts stay, and the form asks whose they now are. */
export function withoutPartner(input: ScenarioInput): ScenarioInput {
  const { needs: { byAge } = {} } = incomeOf(input);
  return withValue(
    withValue(input, ['income', 'partner'], undefined),
    ['income', 'needs'],
    byAge && { byAge },
  );
}

/** A first quote is for the age at which income starts. */
export function withAnnuityRate(input: ScenarioInput, rate: number): ScenarioInput {
  const { annuity, fromAge } = incomeOf(input);
  const terms = annuity ?? (startsToday(input) ? {} : { atAge: fromAge });
  return withValue(input, ['income', 'annuity'], { ...terms, rate });
}

/** A later purchase is of the best amount, unless its share is pinned. */
export function withAnnuityShare(input: ScenarioInput, share: number | undefined): ScenarioInput {
  const isPinned = share !== undefined && incomeOf(input).annuity?.atAge !== undefined;
  const shared = withValue(input, ['income', 'annuity', 'share'], share);
  return withValue(shared, ['income', 'annuity', 'pinned'], isPinned || undefined);
}

/** A share that was typed still holds. */
export function withAnnuityAge(input: ScenarioInput, age: number | undefined): ScenarioInput {
  const { share, atAge, pinned } = incomeOf(input).annuity ?? {};
  const typed = atAge === undefined ? share || undefined : pinned ? share : undefined;
  return withAnnuityShare(withValue(input, ['income', 'annuity', 'atAge'], age), typed);
}

/** The first two stages are a usual fall in spending, to type over. A later one changes nothing. */
export function withNeedsStage(input: ScenarioInput): ScenarioInput {
  const stages = incomeOf(input).needs?.byAge ?? [];
  const last = stages.at(-1);
  const added = last ? [{ ...last, age: tidy(last.age + YEARS_BETWEEN_STAGES) }] : USUAL_NEEDS;
  return withValue(input, ['income', 'needs', 'byAge'], [...stages, ...added]);
}

export function withoutNeedsStage(input: ScenarioInput, index: number): ScenarioInput {
  const { needs = {} } = incomeOf(input);
  if (needs.byAge?.length !== 1) return withValue(input, ['income', 'needs', 'byAge', index], undefined);
  return withValue(
    input,
    ['income', 'needs'],
    needs.survivor === undefined ? undefined : without(needs, 'byAge'),
  );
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
