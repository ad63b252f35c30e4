import { isInPlan } from '../../model/scenario/cash-flows.ts';
import { InputError } from '../../input-error.ts';
import { isHousehold } from '../../model/income/schema.ts';
import { isContribution, retirementYear } from '../../model/scenario/retirement.ts';
import type { RecurringFlow, Scenario } from '../../model/scenario/schema.ts';
import { formatFirst, formatPercent } from '../../text/format.ts';
import { shorten } from '../../text/shorten.ts';

/** Beyond these, too few paths fall on one side to measure a chance. */
export const CHANCES = { least: 0.01, most: 0.999, usual: 0.9 };

/** A recurring flow whose amount can be sought. */
export interface AdjustableFlow extends RecurringFlow {
  /** Among the scenario's cash flows. */
  index: number;
  name: string;
  isSpending: boolean;
}

/** What the plan must end with: the first `miss` or `shortfall` risk's target, else `targetWealth`, else 0. */
export function affordTarget({ risks, targetWealth }: Scenario): number {
  return risks.find((risk) => 'target' in risk)?.target ?? targetWealth ?? 0;
}

export function checkQuestion(scenario: Scenario, chance: number): void {
  if (scenario.income && !isHousehold(scenario)) {
    throw new InputError(
      'An income plan chooses its own spending: solve it to see what it affords. To ask about a fixed amount, make that a cash flow in a plan without "income".',
    );
  }
  if (chance >= CHANCES.least && chance <= CHANCES.most) return;
  const range = `from ${formatPercent(CHANCES.least)} to ${formatPercent(CHANCES.most)}`;
  throw new InputError(
    `A chance of ${formatPercent(chance, chance > 0.999 && chance < 1 ? 4 : undefined)} cannot be shown by simulation. Choose one ${range}.`,
  );
}

/** A flow of nothing is taken as spending if it starts at or after retirement, and otherwise as saving. */
function adjustableFlows(scenario: Scenario): AdjustableFlow[] {
  return scenario.cashFlows.flatMap((flow, index) => {
    if ('once' in flow || !isInPlan(scenario, flow)) return [];
    const isSpending =
      flow.perYear === 0
        ? Object.is(flow.perYear, -0) || flow.fromYear >= retirementYear(scenario)
        : flow.perYear < 0;
    return [{ ...flow, index, name: flow.name?.trim() || `Cash flow ${index + 1}`, isSpending }];
  });
}

/** The flows that the saver decides, which pensions are not: spending before saving, and the largest first. */
export function chosenFlows(scenario: Scenario): AdjustableFlow[] {
  const size = ({ perYear, fromYear, toYear }: RecurringFlow): number =>
    Math.abs(perYear) * (toYear - fromYear);
  return adjustableFlows(scenario)
    .filter((flow) => flow.perYear <= 0 || isContribution(scenario, flow))
    .sort((a, b) => Number(b.isSpending) - Number(a.isSpending) || size(b) - size(a));
}

const plainName = (name: string): string => name.normalize('NFC').trim().toLowerCase();

/** By its name, or its number from 1. Without either, the plan's main one. */
export function findFlow(scenario: Scenario, wanted?: string | number): AdjustableFlow {
  const flows = adjustableFlows(scenario);
  if (flows.length === 0) {
    throw new InputError('The plan has no recurring cash flow. Add its saving or spending, with any amount.');
  }
  if (wanted === undefined) return chosenFlows(scenario).at(0) ?? flows[0];
  const text = String(wanted);
  const byNumber = ({ index }: AdjustableFlow): boolean => String(index + 1) === text;
  const byName = [
    ({ name }: AdjustableFlow) => name === text,
    ({ name }: AdjustableFlow) => plainName(name) === plainName(text),
  ];
  const tests = typeof wanted === 'number' ? [byNumber] : [...byName, byNumber];
  const found = tests.map((test) => flows.filter(test)).find(({ length }) => length > 0) ?? [];
  if (found.length === 1) return found[0];

  const quoted = `"${shorten(text, 60)}"`;
  if (found.length > 1) {
    const numbers = found.map(({ index }) => String(index + 1));
    throw new InputError(
      `${found.length} cash flows are called ${quoted}. Choose one by its number: ${formatFirst(10, numbers, 'or')}.`,
    );
  }
  const named = scenario.cashFlows.find(({ name = '' }) => name && plainName(name) === plainName(text));
  const cause = named
    ? `${quoted} ${'once' in named ? 'is a one-off, not a recurring flow' : 'lies outside the plan, so its amount changes nothing'}.`
    : `The plan has no recurring flow ${quoted}.`;
  const names = flows.map(({ name }) => `"${shorten(name, 60)}"`);
  throw new InputError(`${cause} Choose ${formatFirst(10, names, 'or')}.`);
}
