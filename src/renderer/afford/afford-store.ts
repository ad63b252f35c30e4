import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { withYears } from '../../core/model/scenario/ages.ts';
import { retiringIn } from '../../core/model/scenario/retirement.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { affordOptions, type Sought } from '../../core/presentation/afford/options.ts';
import { safelyRounded } from '../../core/presentation/afford/sentences.ts';
import type { Affordability } from '../../core/studies/afford/afford.ts';
import type { HouseholdAffordability } from '../../core/studies/afford/household.ts';
import { CHANCES } from '../../core/studies/afford/question.ts';
import type { AffordRequest } from '../../core/studies/afford/study.ts';
import { aimWithChance } from '../../core/studies/choice/aim.ts';
import { withRetirementAge } from '../plan/ages.ts';
import { withValue } from '../plan/field-path.ts';
import { aimAtChance } from '../stores/aiming.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { useStudy, type StudyState } from '../studies/study.ts';
import { householdAdoptions } from './household-adoptions.ts';

function withAnswer(input: ScenarioInput, answer: Affordability, index: number): ScenarioInput | undefined {
  if (!('flow' in answer)) {
    const { year, age } = answer.strategies[index];
    if (year === null) return undefined;
    return age === null ? { ...input, ...retiringIn(withYears(input), year) } : withRetirementAge(input, age);
  }
  const { perYear } = answer.strategies[index];
  return perYear === null
    ? undefined
    : withValue(input, ['cashFlows', answer.flow.index, 'perYear'], safelyRounded(perYear));
}

/** What the Afford tab asks of the current plan. */
export const useAffordStore = defineStore('afford', () => {
  const scenarios = useScenariosStore();
  const runs = useRunStore();
  /** The scenario's own aim, which also picks the policy on show. */
  const chance = computed({
    get: () => runs.aim?.chance ?? CHANCES.usual,
    set: (value) => runs.chosen && runs.aimFor(aimWithChance(runs.chosen, value)),
  });
  const picked = shallowRef<Sought>();
  watch(
    () => scenarios.currentId,
    () => (picked.value = undefined),
  );

  const options = computed(() => (runs.chosen ? affordOptions(runs.chosen.result.scenario) : []));
  const sought = computed({
    get: () => (options.value.find(({ value }) => value === picked.value) ?? options.value.at(0))?.value,
    set: (value) => (picked.value = value),
  });

  const request = computed((): AffordRequest =>
    sought.value === 'retirement'
      ? { chance: chance.value, retirement: true }
      : { chance: chance.value, flow: sought.value === 'income' ? undefined : sought.value },
  );

  /** Puts one strategy's answer into the plan, as one step of undo, and shows the policy that has the chance. */
  function adopt(answer: Affordability, index: number): void {
    const changed = scenarios.input && withAnswer(scenarios.input, answer, index);
    const { target, wantedChance, strategies } = answer;
    if (changed) aimAtChance(changed, { target, strategy: strategies[index].strategy, chance: wantedChance });
  }

  function householdEntries(answer: HouseholdAffordability): { label: string; run: () => void }[] {
    const adoptions = scenarios.input ? householdAdoptions(scenarios.input, answer) : [];
    return adoptions.map(({ label, plan, notice }) => ({
      label,
      run() {
        scenarios.replace(plan);
        useNoticesStore().show({ text: notice });
      },
    }));
  }

  return { chance, options, sought, request, adopt, householdEntries };
});

export function useAffordStudy(): StudyState<'afford'> {
  const afford = useAffordStore();
  return useStudy('afford', () => afford.request);
}
