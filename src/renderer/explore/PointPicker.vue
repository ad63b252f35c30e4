<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { measureOf } from '../../core/model/risk/measures.ts';
import { strategyOf, chosenPolicy, chosenIndex, choiceAt } from '../../core/studies/choice/choice.ts';
import type { ChosenWealth } from '../../core/studies/choice/chosen.ts';
import { formatAmount } from '../../core/text/amounts.ts';
import { STRATEGIES, type Strategy } from '../../core/wealth/result/strategies.ts';
import { pointsOf, strategyName } from '../../core/wealth/result/select.ts';
import FormField from '../controls/FormField.vue';
import NumberField from '../controls/NumberField.vue';
import SelectField from '../controls/SelectField.vue';
import PolicySlider from '../results/PolicySlider.vue';
import { refusalOf } from '../stores/aiming.ts';
import { useRunStore } from '../stores/run.ts';
import { aimFigures, lessRiskRuinsMore, aimWith } from './aims.ts';
import ChoiceNote from './ChoiceNote.vue';
import { useExploreStore } from './explore-store.ts';

const { result, selection } = defineProps<ChosenWealth>();
const runs = useRunStore();
const explore = useExploreStore();

const strategy = computed(() => strategyOf(selection));
const policy = computed(() => chosenPolicy(result, selection));
const count = computed(() => pointsOf(result, strategy.value, selection.risk).length);
const strategies = computed(() =>
  STRATEGIES.filter((value) => pointsOf(result, value, selection.risk).length > 0).map((value) => ({
    value,
    label: strategyName(value, result.scenario),
  })),
);
const risks = computed(() =>
  result.scenario.risks.map((risk, value) => ({
    value,
    label: risk.measure === 'utility' ? 'Utility' : measureOf(risk).moneyLabel(risk),
  })),
);
const aims = computed(() => aimFigures(result.scenario, selection.risk));
/** The figure that the planner last asked for, or else the one that the scenario aims at. */
const aim = computed(
  () =>
    aims.value.find(({ value }) => value === explore.aim) ??
    aims.value.find(({ value }) => value in (runs.aim ?? {})) ??
    aims.value[0],
);

/** The expected wealth that was typed, until another policy is chosen in another way. */
const askedMean = ref<number>();
const asked = computed(() => {
  const { value } = aim.value;
  if (value === 'mean') return askedMean.value;
  // The field shows the risk aversion of the policy itself, which is the nearest that was solved.
  return value === 'riskAversion' || runs.aim?.position !== undefined ? undefined : runs.aim?.[value];
});
watch([() => runs.aim, () => runs.run?.id], () => (askedMean.value = undefined), { flush: 'sync' });

function ask(amount: number): void {
  runs.aimFor(aimWith(result, selection, aim.value.value, amount));
  if (aim.value.value === 'mean') askedMean.value = amount;
}

function refuse(amount: number): string | undefined {
  return aim.value.value === 'mean' ? undefined : refusalOf(aim.value.value, amount);
}

/** What was asked for stands. A place on one strategy's own frontier becomes the same expected wealth. */
function open(next: Strategy): void {
  const { risk, point } = selection;
  if (runs.aim?.position === undefined) runs.aimFor({ ...runs.aim, risk, strategy: next });
  else runs.select({ risk, point, strategy: next });
}
</script>

<template>
  <div class="point-picker" role="group" aria-label="Selected policy">
    <FormField class="choice" label="Strategy">
      <SelectField :model-value="strategy" :options="strategies" @update:model-value="open" />
    </FormField>
    <FormField v-if="risks.length > 1 && strategy !== 'own'" class="choice" label="Judged by">
      <SelectField
        :model-value="selection.risk"
        :options="risks"
        @update:model-value="runs.aimFor({ ...runs.aim, riskAversion: undefined, risk: $event })"
      />
    </FormField>
    <template v-if="count > 1">
      <PolicySlider
        :model-value="chosenIndex(result, selection)"
        :count="count"
        :ends="[lessRiskRuinsMore(result, selection) ? 'Less wealth' : 'Less risk', 'More wealth']"
        :meaning="`Expected wealth ${formatAmount(policy.outcome.mean, result.scenario.currency)}`"
        @update:model-value="runs.select(choiceAt(result, selection.risk, strategy, $event))"
      />
      <div class="aim">
        <SelectField
          :model-value="aim.value"
          :options="aims"
          aria-label="Choose by"
          @update:model-value="explore.aim = $event"
        />
        <NumberField
          :key="aim.value"
          :kind="aim.kind"
          :unit="aim.kind === 'money' ? result.scenario.currency : undefined"
          :aria-label="aim.label"
          :model-value="asked ?? aim.of(policy)"
          :refuse="refuse"
          @update:model-value="ask"
        />
      </div>
    </template>
  </div>
  <ChoiceNote :result="result" :selection="selection" :asked-mean="askedMean" />
</template>

<style scoped>
.point-picker {
  display: flex;
  align-items: start;
  gap: var(--space-3);
}

.choice {
  flex: 0 1 auto;
  min-width: 130px;
  max-width: 240px;
}

.aim {
  display: grid;
  flex: none;
  grid-template-columns: 150px;
  gap: 3px;
}

/* It stands where the field's label would. */
.aim :deep(select) {
  height: 1lh;
  padding-left: 0;
  border: 0;
  background: none;
  color: var(--accent);
  font-size: var(--text-small);
  font-weight: 500;
  line-height: 1.4;
  cursor: pointer;
}
</style>
