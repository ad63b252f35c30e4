import { possibleRetirementYears } from '../../model/scenario/retirement.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { chosenFlows } from '../../studies/afford/question.ts';

/** A recurring flow's number from 1, the retirement age, or a household's income. */
export type Sought = number | 'retirement' | 'income';

/** What can be asked of a plan, the usual question first. */
export function affordOptions(scenario: Scenario): { value: Sought; label: string }[] {
  const flows = chosenFlows(scenario).filter(({ isSpending }) => !(isSpending && scenario.income));
  const amounts = flows.map(({ index, name, isSpending }) => {
    const isAlone = flows.filter((flow) => flow.isSpending === isSpending).length === 1;
    const label = isSpending ? 'The most to spend' : 'The least to save';
    return { value: index + 1, label: isAlone ? label : `${label}: ${name}` };
  });
  const canMove = possibleRetirementYears(scenario).length > 0;
  const all: { value: Sought; label: string }[] = canMove
    ? [...amounts, { value: 'retirement', label: 'The earliest retirement' }]
    : amounts;
  return scenario.income ? [{ value: 'income', label: 'The most to spend' }, ...all] : all;
}
