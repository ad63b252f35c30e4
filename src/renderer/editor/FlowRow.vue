<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import type { FieldPath } from '../../core/input-error.ts';
import AppButton from '../controls/AppButton.vue';
import CheckField from '../controls/CheckField.vue';
import NumberField from '../controls/NumberField.vue';
import SelectField from '../controls/SelectField.vue';
import { withValue } from '../plan/field-path.ts';
import { amountOf, isSaving, kindChoices, kindOf, withAmount, withKind } from '../plan/flows.ts';
import { tidy, type FlowInput } from '../plan/inputs.ts';
import CautionList from './CautionList.vue';
import { useForm } from './form.ts';
import PlanNumber from './PlanNumber.vue';
import PlanText from './PlanText.vue';
import ProblemList from './ProblemList.vue';

const { flow, index } = defineProps<{ flow: FlowInput; index: number }>();
defineEmits<{ remove: [] }>();
const { input, set, replace, problemAt, problemsWithin, cautionsWithin } = useForm();

const at = (...field: FieldPath): FieldPath => ['cashFlows', index, ...field];
const name = computed(() => flow.name || `Cash flow ${index + 1}`);
const unit = computed(() => (input.value.startAge === undefined ? 'year' : 'age'));
const amountPath = computed(() => at(flow.once === undefined ? 'perYear' : 'once'));
const salary = computed(() => (isSaving(input.value, flow) ? input.value.salary : undefined));

function setAmount(amount: number): void {
  replace(withValue(input.value, at(), withAmount(flow, amount)), amountPath.value.join('.'));
}
</script>

<template>
  <div class="flow" role="group" :aria-label="name">
    <div class="what">
      <PlanText :path="at('name')" aria-label="Name" :placeholder="name" />
      <SelectField
        :model-value="kindOf(flow)"
        :options="kindChoices(input, flow)"
        aria-label="Kind"
        @update:model-value="set(at(), withKind(flow, $event))"
      />
      <NumberField
        :model-value="amountOf(flow)"
        kind="money"
        aria-label="Amount"
        :aria-invalid="problemAt(amountPath) ? true : undefined"
        :data-path="amountPath.join('.')"
        @update:model-value="setAmount"
      />
    </div>
    <div class="when">
      <template v-if="flow.once === undefined">
        <label>
          <span class="hint">From {{ unit }}</span>
          <PlanNumber :path="at('fromYear')" :offset="input.startAge" :fallback="0" :step="1" />
        </label>
        <label>
          <span class="hint">to</span>
          <PlanNumber
            :path="at('toYear')"
            :offset="input.startAge"
            :fallback="input.years"
            :step="1"
            :aria-label="`Up to ${unit}`"
          />
        </label>
        <label class="growth" title="A year, on top of any indexing">
          <span class="hint">rising</span>
          <PlanNumber
            :path="at('growth')"
            kind="percent"
            :fallback="0"
            :step="0.005"
            aria-label="Rising a year by"
          />
        </label>
      </template>
      <label v-else>
        <span class="hint">At {{ unit }}</span>
        <PlanNumber :path="at('atYear')" :offset="input.startAge" :step="1" />
      </label>
      <span class="spacer" />
      <CheckField
        class="hint"
        title="Keeps up with inflation, so the amount is in today’s money"
        :model-value="flow.indexed ?? true"
        @update:model-value="set(at('indexed'), $event)"
      >
        Indexed
      </CheckField>
      <AppButton variant="quiet" :icon="X" :label="`Remove ${name}`" @click="$emit('remove')" />
    </div>
    <div v-if="salary" class="when">
      <label class="share">
        <span class="hint">That is</span>
        <NumberField
          :model-value="Number((amountOf(flow) / salary).toFixed(4))"
          kind="percent"
          :step="0.005"
          aria-label="Share of salary"
          @update:model-value="setAmount(tidy($event * salary))"
        />
        <span class="hint">of salary</span>
      </label>
    </div>
    <CautionList :paths="[at()]" />
    <div v-if="cautionsWithin(at('toYear')).length > 0">
      <AppButton @click="set(at('toYear'), undefined)">Run it to the end</AppButton>
    </div>
    <ProblemList :problems="problemsWithin(at())" />
  </div>
</template>

<style scoped>
.flow {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  padding-top: 10px;
  border-top: 1px solid var(--border);
}

.what {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 132px 92px;
  align-items: start;
  gap: 6px;
}

.when,
.when > label {
  display: flex;
  align-items: center;
  gap: 5px;
  white-space: nowrap;
}

.when {
  --control-height: 24px;
}

.when .number-field {
  position: relative;
  width: 44px;
}

.when :deep(.input) {
  padding: 0 6px;
}

.growth .number-field {
  width: 56px;
}

.share .number-field {
  width: 68px;
}

.when .number-field:not(:focus-within) :deep(.problem) {
  display: none;
}

.when :deep(.problem) {
  position: absolute;
  z-index: 2;
  top: 100%;
  padding: var(--space-1) var(--space-2);
  border-radius: var(--radius);
  background: var(--danger-soft);
}
</style>
