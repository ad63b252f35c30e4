import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { IncomeResult } from '../../core/income/result/schema.ts';
import type { IncomeStrategy } from '../../core/income/result/strategies.ts';
import { plainAim } from '../../core/studies/choice/aim.ts';
import { incomePlanFrom, passedAnnuityNote } from '../../core/studies/replanning/income.ts';
import { isIncomeScenario } from '../../core/model/scenario/income-schedule.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';

/** The props of every view of an income result. `point` counts from the steadiest. */
export interface ShownIncome {
  result: IncomeResult;
  point: number;
  strategy: IncomeStrategy;
}

/** How the income result on show is being looked at. */
export const useIncomeStore = defineStore('income', () => {
  const project = useProjectStore();
  const scenarios = useScenariosStore();
  const runs = useRunStore();

  const tab = shallowRef('summary');
  /** The income whose chance is asked about. It is kept for each scenario. */
  const askedAmount = shallowRef<number>();
  const amountKey = computed(() => `below:${scenarios.currentId}`);

  function chooseStrategy(strategy: IncomeStrategy): void {
    runs.aimFor({ ...runs.aim, strategy });
  }

  function askAbout(amount: number | undefined): void {
    askedAmount.value = amount;
    project.saveSetting(amountKey.value, amount);
  }

  /** A new scenario for the rest of the plan, shown at the same place on the slider. */
  async function planAgain(age: number, balance: number | number[], oneOffsPaid = true): Promise<void> {
    const plan = scenarios.scenario;
    if (!plan || !isIncomeScenario(plan)) return;
    await scenarios.create({
      ...incomePlanFrom(plan, age, balance, { oneOffsPaid }),
      aim: plainAim({ ...runs.aim, strategy: undefined }),
    });
    const text = passedAnnuityNote(plan, age);
    if (text) useNoticesStore().show({ text });
  }

  watch(
    () => project.project?.path,
    () => (tab.value = project.setting<string>('incomeTab') ?? 'summary'),
    { immediate: true },
  );
  watch(tab, (chosen) => project.saveSetting('incomeTab', chosen));
  watch(amountKey, (key) => (askedAmount.value = project.setting(key) ?? undefined), { immediate: true });

  return { tab, askedAmount, chooseStrategy, askAbout, planAgain };
});
