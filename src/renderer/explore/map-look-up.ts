// What the maps of both kinds of result let the planner choose.
import {
  computed,
  shallowRef,
  watch,
  type ComputedRef,
  type ShallowRef,
  type WritableComputedRef,
} from 'vue';
import type { Scenario } from '../../core/model/scenario/schema.ts';
import { holdingName, holdingsOf, type Holding } from '../../core/presentation/charts/holdings.ts';
import { shorten } from '../../core/text/shorten.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { useExploreStore } from './explore-store.ts';

interface HoldingChoice {
  holdings: ComputedRef<{ value: Holding; label: string }[]>;
  holding: WritableComputedRef<Holding>;
}

/** The holding that a map shows. `usual` should come from one fixed point, so as not to change while the slider moves. */
export function useHoldingChoice(scenario: () => Scenario, usual: () => Holding): HoldingChoice {
  const explore = useExploreStore();
  const nameOf = (holding: Holding): string => holdingName(scenario(), holding);
  const holdings = computed(() =>
    holdingsOf(scenario()).map((value) => ({ value, label: shorten(nameOf(value)) })),
  );
  const holding = computed({
    get: () => holdings.value.find(({ value }) => nameOf(value) === explore.holdingName)?.value ?? usual(),
    set: (chosen) => (explore.holdingName = nameOf(chosen)),
  });
  return { holdings, holding };
}

/** The age and the balance that are being looked up. They are forgotten when another scenario is opened. */
export function useAsked(): ShallowRef<{ age?: number; balance?: number }> {
  const scenarios = useScenariosStore();
  const asked = shallowRef<{ age?: number; balance?: number }>({});
  watch(
    () => scenarios.currentId,
    () => (asked.value = {}),
  );
  return asked;
}
