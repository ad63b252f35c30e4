import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { History } from '../../core/model/history/history.ts';
import { columnsOf } from '../../core/model/market/bootstrap.ts';
import { checkScenario } from '../../core/model/scenario/parse.ts';
import { ageAt } from '../../core/model/scenario/timeline.ts';
import {
  standardHouseholdRequest,
  type HouseholdStresses,
} from '../../core/studies/stress/income-request.ts';
import { matchByName } from '../../core/studies/stress/markets.ts';
import {
  defaultCrashYear,
  STANDARD,
  isSurerThan,
  type StressRequest,
} from '../../core/studies/stress/request.ts';
import { indexOfName, scenarioName } from '../plan/names.ts';
import { useHistoriesStore } from '../history/histories-store.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { canLiveLonger } from '../../core/studies/stress/longer-life.ts';
import { useStudy, type StudyState } from '../studies/study.ts';

export const NO_HISTORY = 0;
/** The history inside a plan whose market is a bootstrap. */
export const OWN_HISTORY = -1;

/** What the planner has changed from the standard stresses, kept for each scenario. */
interface Choices extends Partial<typeof STANDARD> {
  /** In a plan without ages, the year. */
  crashAge?: number;
  /** Years from today, in a project that was stored without `crashAge`. */
  crashYear?: number;
  historyId?: number;
  /** The series that stands for an asset, where their names differ. */
  columns?: [asset: string, column: string][];
  blockLength?: number;
  scenarioIds?: string[];
  household?: HouseholdStresses;
  /** The age from which the years in `household` count. */
  householdAge?: number;
}

/** Which stresses to run on the result on show. */
export const useStressChoicesStore = defineStore('stress-choices', () => {
  const project = useProjectStore();
  const scenarios = useScenariosStore();
  const runs = useRunStore();
  const histories = useHistoriesStore();

  const settingKey = computed(() => `stress:${scenarios.currentId}`);
  const chosen = shallowRef<Choices>({});
  watch(settingKey, (key) => (chosen.value = project.setting(key) ?? {}), { immediate: true, flush: 'sync' });

  function choose(change: Choices): void {
    chosen.value = { ...chosen.value, ...change };
    project.saveSetting(settingKey.value, chosen.value);
  }

  const plan = computed(() => runs.run?.result.scenario);
  const assets = computed(() => plan.value?.market.assets ?? []);
  const startAge = computed(() => (plan.value ? ageAt(plan.value, 0) : 0));
  const sizes = computed(() => ({
    ...STANDARD,
    crashAge: startAge.value + (chosen.value.crashYear ?? (plan.value ? defaultCrashYear(plan.value) : 0)),
    ...chosen.value,
  }));

  const offersLongerLife = computed(() => plan.value !== undefined && canLiveLonger(plan.value));

  /** With its years counted from today, so that a typed age stays when the saver's changes. */
  const typedHousehold = computed((): HouseholdStresses => {
    const { household: { earlyDeath, care } = {}, householdAge = startAge.value } = chosen.value;
    const passed = startAge.value - householdAge;
    return {
      ...(earlyDeath !== undefined && { earlyDeath: earlyDeath - passed }),
      ...(care && { care: { ...care, year: care.year - passed } }),
    };
  });

  /** A choice that was made for a stress which the plan no longer has is passed over. */
  const household = computed((): HouseholdStresses => {
    const { earlyDeath, care } = plan.value ? standardHouseholdRequest(plan.value) : {};
    const typed = typedHousehold.value;
    return {
      ...(earlyDeath !== undefined && { earlyDeath: typed.earlyDeath ?? earlyDeath }),
      ...(care && { care: typed.care ?? care }),
    };
  });

  function chooseForHousehold(change: HouseholdStresses): void {
    choose({ household: { ...typedHousehold.value, ...change }, householdAge: startAge.value });
  }

  const available = computed(() => {
    const market = plan.value?.market;
    return market?.model === 'bootstrap'
      ? [...histories.records, { id: OWN_HISTORY, history: market.history }]
      : histories.records;
  });

  /** A blank where an asset has no series yet. */
  function columnsIn(history: History): string[] {
    const names = history.series.map(({ name }) => name);
    const market = plan.value?.market;
    const own = market?.model === 'bootstrap' && market.history === history ? columnsOf(market.assets) : [];
    const byName = matchByName(assets.value, names);
    return assets.value.map(({ name }, index) => {
      const picked = chosen.value.columns?.find(
        ([asset, column]) => asset === name && names.includes(column),
      );
      return picked?.[1] ?? own[index] ?? names[byName[index]] ?? '';
    });
  }

  /** The one chosen, or else the latest that has every asset. */
  const record = computed(() => {
    if (chosen.value.historyId === NO_HISTORY) return undefined;
    const picked = available.value.find(({ id }) => id === chosen.value.historyId);
    return picked ?? available.value.findLast(({ history }) => !columnsIn(history).includes(''));
  });
  const columns = computed(() => (record.value ? columnsIn(record.value.history) : []));

  function chooseColumn(asset: string, column: string): void {
    const others = (chosen.value.columns ?? []).filter(([name]) => name !== asset);
    choose({ columns: [...others, [asset, column]] });
  }

  /** The other scenarios. One has a market here only if it is valid and has every asset. */
  const otherMarkets = computed(() =>
    scenarios.records
      .filter(({ id }) => id !== scenarios.currentId)
      .map(({ id, input }) => {
        const market = checkScenario(input).value?.market;
        const names = market?.assets.map(({ name }) => name) ?? [];
        const lacking = assets.value.find(({ name }) => indexOfName(names, name) < 0);
        const obstacle = market ? lacking && `has no “${lacking.name}”` : 'has problems to mend';
        return {
          id,
          name: scenarioName(input),
          market: obstacle ? undefined : market,
          obstacle,
          isChosen: chosen.value.scenarioIds?.includes(id) ?? false,
        };
      }),
  );

  function chooseMarket(id: string, isChosen: boolean): void {
    const others = (chosen.value.scenarioIds ?? []).filter((other) => other !== id);
    choose({ scenarioIds: isChosen ? [...others, id] : others });
  }

  const request = computed((): StressRequest => {
    const {
      lowerReturns,
      volatilityFactor,
      crashFall,
      crashAge,
      higherInflation,
      longerLife,
      blockLength,
      yearsOfEvidence,
    } = sizes.value;
    const history = columns.value.includes('') ? undefined : record.value?.history;
    return {
      ...(lowerReturns !== 0 && { lowerReturns }),
      ...(volatilityFactor !== 1 && { volatilityFactor }),
      jumps: true,
      ...(crashFall !== 0 && { crash: { fall: crashFall, year: crashAge - startAge.value } }),
      ...(higherInflation !== 0 && { higherInflation }),
      ...(longerLife !== 0 && offersLongerLife.value && { longerLife }),
      ...(yearsOfEvidence !== 0 &&
        plan.value &&
        isSurerThan(plan.value, yearsOfEvidence) && { yearsOfEvidence }),
      ...(history && { past: { history, columns: columns.value, blockLength } }),
      ...household.value,
      ...(household.value.care?.perYear === 0 && { care: undefined }),
      markets: otherMarkets.value.flatMap(({ name, market, isChosen }) =>
        market && isChosen ? [{ name, market }] : [],
      ),
    };
  });

  return {
    plan,
    sizes,
    offersLongerLife,
    available,
    record,
    columns,
    otherMarkets,
    request,
    choose,
    chooseColumn,
    chooseMarket,
    household,
    chooseForHousehold,
  };
});

export function useStressStudy(): StudyState<'stress'> {
  const [choices, histories] = [useStressChoicesStore(), useHistoriesStore()];
  return useStudy('stress', () => (histories.isLoaded ? choices.request : undefined));
}
