<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed } from 'vue';
import type { FieldPath } from '../../core/input-error.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import { expectedWealthOf } from '../../core/studies/choice/chosen.ts';
import AppButton from '../controls/AppButton.vue';
import type { Option } from '../controls/option.ts';
import FormField from '../controls/FormField.vue';
import NumberField from '../controls/NumberField.vue';
import SelectField from '../controls/SelectField.vue';
import { valueAt } from '../plan/field-path.ts';
import type { GoalInput, RiskInput } from '../plan/inputs.ts';
import { goalKindOf, goalOfKind, typicalWealth, type GoalKind } from '../plan/risks.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useRunStore } from '../stores/run.ts';
import { useForm } from './form.ts';
import PlanField from './PlanField.vue';
import PlanNumber from './PlanNumber.vue';
import ProblemList from './ProblemList.vue';

const { path, risk } = defineProps<{ path: FieldPath; label: string; risk: RiskInput }>();
const layout = useLayoutStore();
const runs = useRunStore();
const { input, scenario, set, problemAt, problemsWithin } = useForm();

const goal = computed(
  () => (valueAt(input.value, path) as GoalInput | undefined) ?? goalOfKind('frontierPoints', 1),
);

const symbol = computed(() => (risk.measure === 'utility' ? 'γ' : 'λ'));

/** Planning again sets a risk aversion, which only an expert sees as a number. */
const kinds = computed<Option<GoalKind>[]>(() => [
  { value: 'frontierPoints', label: 'Every trade-off (a frontier)' },
  { value: 'expectedWealth', label: 'One expected wealth' },
  ...(layout.isExpert || goal.value.riskAversion
    ? [
        {
          value: 'riskAversion' as const,
          label: layout.isExpert ? `Given risk aversions (${symbol.value})` : 'A given trade-off',
        },
      ]
    : []),
]);

/** A new goal starts from the point on show, which is known to be within reach. */
function setKind(kind: GoalKind): void {
  const wealth = expectedWealthOf(runs.chosen) ?? 0;
  set(path, goalOfKind(kind, wealth > 0 ? wealth : typicalWealth(scenario.value), risk));
}
</script>

<template>
  <div class="fields">
    <FormField class="double" :label="label">
      <SelectField :model-value="goalKindOf(goal)" :options="kinds" @update:model-value="setKind" />
    </FormField>
    <FormField v-if="goal.frontierPoints !== undefined" label="Points" :problem="problemAt(path)">
      <NumberField
        :model-value="goal.frontierPoints"
        kind="whole"
        :step="1"
        :data-path="path.join('.')"
        @update:model-value="set([...path, 'frontierPoints'], $event)"
      />
    </FormField>
    <PlanField
      v-else-if="goal.expectedWealth !== undefined"
      label="Expected wealth"
      :path="[...path, 'expectedWealth']"
      kind="money"
    />
  </div>
  <template v-if="goal.riskAversion && (layout.isExpert || problemAt(path))">
    <div class="fields">
      <div v-for="(_, index) in goal.riskAversion" :key="index" class="aversion">
        <PlanNumber :path="[...path, 'riskAversion', index]" :aria-label="`Risk aversion ${index + 1}`" />
        <AppButton
          v-if="goal.riskAversion.length > 1"
          variant="quiet"
          :icon="X"
          :label="`Remove risk aversion ${index + 1}`"
          @click="set([...path, 'riskAversion', index], undefined)"
        />
      </div>
      <AppButton
        :icon="Plus"
        :disabled="goal.riskAversion.length >= SIZE_LIMITS.frontierPoints"
        @click="set([...path, 'riskAversion'], [...goal.riskAversion, 2 * Math.max(...goal.riskAversion)])"
      >
        Add {{ symbol }}
      </AppButton>
    </div>
    <ProblemList :problems="problemsWithin(path)" />
    <p v-if="risk.measure === 'utility'" class="hint">
      γ is relative risk aversion: the higher it is, the steadier the outcome. Most savers lie between 2 and
      8.
    </p>
    <p v-else class="hint">
      Maximises expected wealth − λ × risk. λ is per unit of money for a spread or a shortfall, a plain number
      for the worst outcomes, and an amount of money for a chance.
    </p>
  </template>
</template>

<style scoped>
/* A goal out of reach takes a few sentences, so they run under the whole row. */
.fields > .form-field:last-child > :deep(.problem) {
  margin-left: calc(-200% - 2 * var(--space-2));
}

.aversion {
  display: flex;
}
</style>
