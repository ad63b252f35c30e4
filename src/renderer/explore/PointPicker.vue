<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { EQUAL_MEAN_TOLERANCE } from '../../core/wealth/result/contenders.ts';
import { formatValue } from '../../core/text/table.ts';
import { moneyFormatOf } from '../../core/presentation/charts/units.ts';
import { nearestPoint, pointsOf } from '../../core/wealth/result/select.ts';
import { measureOf } from '../../core/model/risk/measures.ts';
import { planForExpectedWealth } from '../../core/studies/replanning/replan.ts';
import AppButton from '../controls/AppButton.vue';
import FormField from '../controls/FormField.vue';
import NumberField from '../controls/NumberField.vue';
import SelectField from '../controls/SelectField.vue';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import type { ShownPoint } from './shown-point.ts';

const { result, selection } = defineProps<ShownPoint>();
const runs = useRunStore();
const scenarios = useScenariosStore();
const project = useProjectStore();

const points = computed(() => pointsOf(result, 'dynamic', selection.risk));
const mean = computed(() => points.value[selection.point].outcome.mean);
const money = computed(() => moneyFormatOf(result));
const text = (amount: number): string => formatValue(amount, money.value);
const risks = computed(() =>
  result.scenario.risks.map((risk, value) => ({ value, label: measureOf(risk).moneyLabel(risk) })),
);

/** What was typed, until another point is chosen in another way. */
const asked = ref<number>();
const range = computed(() =>
  [points.value[0], points.value[points.value.length - 1]].map(({ outcome }) => outcome.mean),
);
const missed = computed(() => {
  if (
    asked.value === undefined ||
    Math.abs(asked.value - mean.value) <= EQUAL_MEAN_TOLERANCE * Math.abs(mean.value)
  )
    return undefined;
  const isWholeFrontier =
    'frontierPoints' in (result.scenario.risks[selection.risk].goal ?? result.scenario.goal);
  const isOutside = asked.value < range.value[0] || asked.value > range.value[1];
  return { amount: asked.value, isOutOfReach: isWholeFrontier && isOutside };
});

function selectNear(risk: number, expectedWealth: number): void {
  runs.select({ risk, point: nearestPoint(pointsOf(result, 'dynamic', risk), expectedWealth) });
}

function ask(expectedWealth: number): void {
  asked.value = expectedWealth;
  selectNear(selection.risk, expectedWealth);
}

async function solveExactly(expectedWealth: number): Promise<void> {
  if (runs.ownScenario)
    await scenarios.create(planForExpectedWealth(runs.ownScenario, selection.risk, expectedWealth));
}

watch([() => selection, () => runs.run?.id], ([, runId], [, previousRunId]) => {
  if (runId !== previousRunId || nearestPoint(points.value, asked.value ?? mean.value) !== selection.point)
    asked.value = undefined;
});
</script>

<template>
  <div class="point-picker" role="group" aria-label="Selected policy">
    <FormField v-if="risks.length > 1" class="risk" label="Risk to keep low">
      <SelectField
        :model-value="selection.risk"
        :options="risks"
        @update:model-value="selectNear($event, mean)"
      />
    </FormField>
    <div class="slider">
      <p class="hint ends" aria-hidden="true">
        <span>{{ points.length > 1 ? 'Less risk' : '' }}</span>
        <span>
          {{
            points.length > 1
              ? `Policy ${selection.point + 1} of ${points.length}`
              : 'This plan has one policy'
          }}
        </span>
        <span>{{ points.length > 1 ? 'More wealth' : '' }}</span>
      </p>
      <input
        type="range"
        aria-label="Point on the frontier"
        min="0"
        :max="points.length - 1"
        :value="selection.point"
        :disabled="points.length === 1"
        :aria-valuetext="`Policy ${selection.point + 1} of ${points.length}, expected wealth ${text(mean)}`"
        @input="runs.select({ ...selection, point: ($event.target as HTMLInputElement).valueAsNumber })"
      />
    </div>
    <FormField class="wealth" label="Expected final wealth">
      <NumberField
        kind="money"
        :unit="result.scenario.currency"
        :model-value="asked ?? Number(mean.toFixed(money.decimals))"
        @update:model-value="ask"
      />
    </FormField>
  </div>
  <p v-if="missed" class="callout row" role="status">
    <span v-if="missed.isOutOfReach" class="spacer">
      The frontier runs from {{ text(range[0]) }} to {{ text(range[1]) }}. This is its nearest end.
    </span>
    <template v-else>
      <span class="spacer">This is the nearest solved policy, which expects {{ text(mean) }}.</span>
      <AppButton :disabled="project.readOnly" @click="solveExactly(missed.amount)">
        Solve a copy for {{ text(missed.amount) }}
      </AppButton>
    </template>
  </p>
</template>

<style scoped>
.point-picker {
  display: flex;
  align-items: start;
  gap: var(--space-4);
}

.risk {
  max-width: 220px;
}

.slider {
  display: grid;
  flex: 1;
  gap: 3px;
  min-width: 230px;
}

.ends {
  display: flex;
  justify-content: space-between;
}

input[type='range'] {
  height: var(--control-height);
  margin: 0;
  cursor: pointer;
}

input[type='range']:disabled {
  cursor: default;
}

.wealth {
  flex: none;
  width: 160px;
}
</style>
