import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { IncomeResult, IncomeStrategy } from '../../core/income/result/schema.ts';
import { mapPoints } from '../../core/income/result/select.ts';
import { incomeCounterpart, type ComparedIncome } from '../../core/presentation/income/compare.ts';
import { isIncomeResult } from '../../core/studies/kinds.ts';
import { incomePlanFrom } from '../../core/studies/replanning/income.ts';
import { isIncomeScenario } from '../../core/model/scenario/income-schedule.ts';
import { useCompareStore } from '../explore/compare-store.ts';
import { scenarioName } from '../plan/names.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';

export const INCOME_TABS = [
  { value: 'summary', label: 'Summary' },
  { value: 'policy', label: 'Policy' },
  { value: 'income', label: 'Income' },
  { value: 'cuts', label: 'Cuts' },
  { value: 'balance', label: 'Balance' },
  { value: 'rules', label: 'Rules' },
  { value: 'annuity', label: 'Annuity' },
  { value: 'levers', label: 'Levers' },
  { value: 'stress', label: 'Stress' },
  { value: 'compare', label: 'Compare' },
] as const;
type IncomeTab = (typeof INCOME_TABS)[number]['value'];

/** The props of every view of an income result. `point` counts from the steadiest. */
export interface ShownIncome {
  result: IncomeResult;
  point: number;
  strategy: IncomeStrategy;
}

/** The income result on show, and how it is being looked at. */
export const useIncomeStore = defineStore('income', () => {
  const project = useProjectStore();
  const scenarios = useScenariosStore();
  const runs = useRunStore();
  const compare = useCompareStore();

  const tab = shallowRef<IncomeTab>('summary');
  /** The income whose chance is asked about. It is kept for each scenario. */
  const askedAmount = shallowRef<number>();
  const amountKey = computed(() => `below:${scenarios.currentId}`);

  /** A rule that the result lacks, such as an own rule that has been removed, gives way to the map. */
  const shown = computed((): ShownIncome | undefined => {
    const result = runs.run?.result;
    if (!result || !isIncomeResult(result)) return undefined;
    const rule = result.frontiers.find(({ strategy }) => strategy === runs.bookmark?.rule);
    return { result, point: runs.selection.point, strategy: rule?.strategy ?? 'dynamic' };
  });

  /** The current scenario first. Empty unless there is another to compare it with. */
  const compared = computed((): ComparedIncome[] => {
    if (!shown.value || !scenarios.input) return [];
    const current = {
      name: scenarioName(scenarios.input),
      result: shown.value.result,
      selection: runs.selection,
    };
    const rest = compare.solved.flatMap(({ name, result }) =>
      isIncomeResult(result) ? [{ name, result, selection: incomeCounterpart(result, current) }] : [],
    );
    return rest.length > 0 ? [current, ...rest] : [];
  });

  /** Without a point, the middle one. */
  function choosePoint(point: number | undefined): void {
    const last = shown.value ? mapPoints(shown.value.result).length - 1 : 0;
    const along = point === undefined || last === 0 ? undefined : point / last;
    runs.choose({ risk: 0, rule: runs.bookmark?.rule, along });
  }

  function chooseStrategy(strategy: IncomeStrategy): void {
    runs.choose({ ...runs.bookmark, risk: 0, rule: strategy === 'dynamic' ? undefined : strategy });
  }

  function askAbout(amount: number | undefined): void {
    askedAmount.value = amount;
    project.saveSetting(amountKey.value, amount);
  }

  /** A new scenario for the rest of the plan, shown at the same place on the slider. */
  async function planAgain(age: number, balance: number): Promise<void> {
    const { ownScenario, bookmark } = runs;
    if (!ownScenario || !isIncomeScenario(ownScenario)) return;
    await scenarios.create(incomePlanFrom(ownScenario, age, balance));
    runs.choose({ ...bookmark, risk: 0, rule: undefined });
  }

  watch(
    () => project.project?.path,
    () =>
      (tab.value =
        INCOME_TABS.find(({ value }) => value === project.setting('incomeTab'))?.value ?? 'summary'),
    { immediate: true },
  );
  watch(tab, (chosen) => project.saveSetting('incomeTab', chosen));
  watch(amountKey, (key) => (askedAmount.value = project.setting(key) ?? undefined), { immediate: true });

  return { tab, shown, compared, askedAmount, choosePoint, chooseStrategy, askAbout, planAgain };
});
