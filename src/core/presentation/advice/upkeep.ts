import type { Scenario } from '../../model/scenario/schema.ts';
import { timeWord } from '../../model/scenario/timeline.ts';
import { strategyOf, chosenPolicy, type Choice } from '../../studies/choice/choice.ts';
import type { Result } from '../../wealth/result/schema.ts';
import type { Strategy } from '../../wealth/result/strategies.ts';
import { reactionsOf, turnoverInWords } from './action.ts';

export const REVIEW_FREQUENCIES: Record<number, string> = {
  1: 'Once a year',
  2: 'Twice a year',
  4: 'Every quarter',
  12: 'Every month',
};

function reviewInWords(scenario: Scenario, strategy: Strategy): string {
  const { stepsPerYear } = scenario;
  const often = REVIEW_FREQUENCIES[stepsPerYear] ?? `${stepsPerYear} times a year`;
  const time = timeWord(scenario);
  if (strategy === 'dynamic') {
    return `${often}, change to the mix for the ${time} and the balance. A policy that looks at both is called a glide map.`;
  }
  const isFixed = strategy === 'constant-mix' || (strategy === 'own' && scenario.ownStrategy?.mix);
  return `${often}, ${isFixed ? 'bring the shares back to this mix' : `change to the mix for the ${time}`}, whether the balance is behind or ahead.`;
}

/** What following the policy takes after today. That it takes more risk when behind is among its dangers. */
export function upkeepInWords(result: Result, choice: Choice): string[] {
  const reactions = reactionsOf(result, choice);
  return [
    reviewInWords(result.scenario, strategyOf(choice)),
    ...(reactions?.changes.slice(reactions.raises ? 1 : 0) ?? []),
    ...turnoverInWords(chosenPolicy(result, choice)),
  ];
}
