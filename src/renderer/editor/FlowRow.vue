<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { tidy } from '../../core/model/scenario/ages.ts';
import type { FieldPath } from '../../core/input-error.ts';
import { accountName } from '../../core/model/income/household.ts';
import { isInPlan } from '../../core/model/scenario/cash-flows.ts';
import AppButton from '../controls/AppButton.vue';
import CheckField from '../controls/CheckField.vue';
import NumberField from '../controls/NumberField.vue';
import SelectField from '../controls/SelectField.vue';
import { hasAges } from '../plan/ages.ts';
import { withValue } from '../plan/field-path.ts';
import { flowNotes } from '../plan/flow-notes.ts';
import {
  amountOf,
  isSaving,
  kindChoices,
  kindOf,
  withAmount,
  withKind,
  type FlowKind,
} from '../plan/flows.ts';
import type { FlowInput } from '../plan/inputs.ts';
import CautionList from './CautionList.vue';
import FlowTime from './FlowTime.vue';
import { useForm } from './form.ts';
import PlanNumber from './PlanNumber.vue';
import PlanText from './PlanText.vue';
import ProblemList from './ProblemList.vue';

const { flow, index } = defineProps<{ flow: FlowInput; index: number }>();
defineEmits<{ remove: [] }>();
const { input, scenario, set, replace, problemAt, problemsWithin, cautionsWithin } = useForm();

const at = (...field: FieldPath): FieldPath => ['cashFlows', index, ...field];
const name = computed(() => flow.name || `Cash flow ${index + 1}`);
const endPath = computed(() => at(hasAges(input.value) ? 'toAge' : 'toYear'));
const parsed = computed(() => scenario.value?.cashFlows[index]);
const isUnpaid = computed(() => scenario.value && parsed.value && !isInPlan(scenario.value, parsed.value));
const notes = computed(() => (scenario.value && parsed.value ? flowNotes(scenario.value, parsed.value) : []));
const accounts = computed(() => {
  const names = (input.value.income?.accounts ?? []).map(accountName);
  const known = new Set([...names, ...(flow.account ? [flow.account] : [])]);
  return [...known].map((value) => ({ value, label: value }));
});
const isPaidIn = computed(() => ['contribution', 'deposit'].includes(kindOf(flow)));
const stopsShort = computed(() =>
  cautionsWithin(endPath.value).some(({ message }) => message.includes(' stops at ')),
);
const amountPath = computed(() => at(flow.once === undefined ? 'perYear' : 'once'));
const salary = computed(() => (isSaving(input.value, flow) ? input.value.salary : undefined));

/** A one-off has no end and no growth, so the row remembers them in case the change is taken back. */
let lastChange: { recurring: FlowInput; oneOff: string } | undefined;

function setKind(kind: FlowKind): void {
  const from = lastChange?.oneOff === JSON.stringify(flow) ? lastChange.recurring : flow;
  const changed = withKind(input.value, from, kind);
  lastChange = from.once === undefined ? { recurring: from, oneOff: JSON.stringify(changed) } : undefined;
  set(at(), changed);
}

function setAmount(amount: number): void {
  replace(withValue(input.value, at(), withAmount(flow, amount)), amountPath.value.join('.'));
}
</script>

<template>
  <div class="entry" :class="{ unpaid: isUnpaid }" role="group" :aria-label="name">
    <div class="what">
      <PlanText :path="at('name')" aria-label="Name" :placeholder="name" />
      <SelectField
        :model-value="kindOf(flow)"
        :options="kindChoices(input, flow)"
        aria-label="Kind"
        @update:model-value="setKind($event)"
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
        <span class="hint">From{{ hasAges(input) ? '' : ' year' }}</span>
        <FlowTime :flow="flow" :index="index" field="fromAge" label="From" />
        <span class="hint">to</span>
        <FlowTime :flow="flow" :index="index" field="toAge" label="Up to" />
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
      <template v-else>
        <span class="hint">At{{ flow.atAge === 'retirement' ? '' : hasAges(input) ? ' age' : ' year' }}</span>
        <FlowTime :flow="flow" :index="index" field="atAge" label="At" />
      </template>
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
    <div v-if="accounts.length > 0" class="when">
      <label>
        <span class="hint">{{ isPaidIn ? 'Into' : 'Out of' }}</span>
        <SelectField
          :model-value="flow.account ?? ''"
          :options="[
            { value: '', label: isPaidIn ? 'Savings that have room' : 'Whichever account is best' },
            ...accounts,
          ]"
          aria-label="Account"
          :data-path="at('account').join('.')"
          @update:model-value="set(at('account'), $event || undefined)"
        />
      </label>
    </div>
    <div v-if="salary && !isUnpaid" class="when">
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
    <p v-if="notes.length > 0" class="hint" role="status">{{ notes.join(' ') }}</p>
    <CautionList :paths="[at()]" />
    <div v-if="stopsShort">
      <AppButton @click="set(endPath, undefined)">Run it to the end</AppButton>
    </div>
    <ProblemList :problems="problemsWithin(at())" />
  </div>
</template>

<style scoped>
.unpaid .what :deep(.input) {
  border-style: dashed;
  color: var(--text-muted);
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
  gap: 4px;
  white-space: nowrap;
}

.when {
  --control-height: 24px;

  flex-wrap: wrap;
  justify-content: end;
}

.when :deep(.number-field) {
  position: relative;
}

.when :deep(.number-field .input) {
  padding: 0 6px;
}

.growth .number-field {
  width: 50px;
}

.when > label:only-child {
  margin-right: auto;
}

.share .number-field {
  width: 68px;
}

.when :deep(.number-field:not(:focus-within) .problem) {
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
