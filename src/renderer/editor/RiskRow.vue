<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import type { FieldPath } from '../../core/input-error.ts';
import AppButton from '../controls/AppButton.vue';
import CheckField from '../controls/CheckField.vue';
import FormField from '../controls/FormField.vue';
import SelectField from '../controls/SelectField.vue';
import type { RiskInput } from '../plan/inputs.ts';
import { goalOfKind, RISK_CHOICES, risksOf, typicalWealth, withMeasure } from '../plan/risks.ts';
import { useForm } from './form.ts';
import GoalFields from './GoalFields.vue';
import PlanField from './PlanField.vue';
import PlanNumber from './PlanNumber.vue';
import ProblemList from './ProblemList.vue';

const { risk, index } = defineProps<{ risk: RiskInput; index: number }>();
const { input, scenario, set, replace, problemsWithin } = useForm();

const at = (field: string): FieldPath => ['risks', index, field];
const isOneOfSeveral = computed(() => risksOf(input.value).length > 1);
const label = computed(() => (isOneOfSeveral.value ? `Risk ${index + 1}` : 'Risk to keep low'));

function setMeasure(measure: RiskInput['measure']): void {
  replace(withMeasure(input.value, index, measure, typicalWealth(scenario.value)));
}
</script>

<template>
  <div
    class="risk"
    :class="{ ruled: isOneOfSeveral }"
    role="group"
    :aria-label="`Risk ${index + 1} and its settings`"
  >
    <div class="fields">
      <FormField class="double" :label="label">
        <SelectField :model-value="risk.measure" :options="RISK_CHOICES" @update:model-value="setMeasure" />
      </FormField>
      <PlanField
        v-if="input.risks?.[index]?.target !== undefined"
        label="Its own target"
        title="Clear it to use the plan’s target"
        :path="at('target')"
        kind="money"
        fallback="The plan’s"
        lazy
      />
      <FormField v-if="risk.measure === 'utility'" label="Cushion">
        <PlanNumber :path="at('cushion')" kind="money" :fallback="0" />
      </FormField>
      <PlanField
        v-if="risk.measure === 'cvar'"
        label="Worst share"
        :path="at('level')"
        kind="percent"
        :fallback="0.05"
        :step="0.01"
      />
    </div>
    <p class="hint">{{ RISK_CHOICES.find(({ value }) => value === risk.measure)?.meaning }}</p>
    <p v-if="risk.measure === 'utility'" class="hint">
      The cushion is what else the saver will have at the end, such as a home or the worth of a state pension.
    </p>
    <ProblemList :problems="problemsWithin(at('cushion'))" />
    <div v-if="isOneOfSeveral || risk.goal" class="row">
      <CheckField
        :model-value="risk.goal !== undefined"
        @update:model-value="
          set(at('goal'), $event ? (input.goal ?? goalOfKind('frontierPoints', 1)) : undefined)
        "
      >
        Has a goal of its own
      </CheckField>
      <span class="spacer" />
      <AppButton
        v-if="isOneOfSeveral"
        variant="quiet"
        :icon="X"
        :label="`Remove risk ${index + 1}`"
        @click="set(['risks', index], undefined)"
      />
    </div>
    <GoalFields v-if="risk.goal" :path="at('goal')" :risk="risk" label="For this risk, find" />
  </div>
</template>

<style scoped>
.risk {
  display: grid;
  gap: var(--space-1);
}

.ruled {
  padding-bottom: var(--space-2);
  border-bottom: 1px solid var(--border);
}
</style>
