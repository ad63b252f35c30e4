<script setup lang="ts">
import { computed } from 'vue';
import { resolveAge, TIME_FIELDS } from '../../core/model/scenario/ages.ts';
import { isRounding } from '../../core/model/scenario/remarks.ts';
import NumberField from '../controls/NumberField.vue';
import { hasAges } from '../plan/ages.ts';
import { withFlowAge } from '../plan/flows.ts';
import type { FlowInput } from '../plan/inputs.ts';
import { useForm } from './form.ts';
import PlanNumber from './PlanNumber.vue';

/** When a cash flow starts, ends or is paid: an age or retirement, or a year in a plan without ages. */
const { flow, index, field } = defineProps<{
  flow: FlowInput;
  index: number;
  field: (typeof TIME_FIELDS)[number][0];
  label: string;
}>();
const { input, set, replace, problemAt, cautionsWithin } = useForm();

const path = computed(() => ['cashFlows', index, field]);
const age = computed(() => flow[field]);
const yearField = computed(() => TIME_FIELDS.find(([name]) => name === field)?.[1] ?? field);
const blank = computed(() => ({ fromAge: 'Now', toAge: 'End', atAge: undefined })[field]);

function followRetirement(): void {
  replace(withFlowAge(input.value, index, field, 'retirement'));
}
</script>

<template>
  <span v-if="hasAges(input)" class="flow-time" :class="{ wide: age === 'retirement' }">
    <NumberField
      :model-value="age === undefined ? undefined : resolveAge(input, age)"
      word="Retirement"
      :shows-word="age === 'retirement'"
      :optional="blank !== undefined"
      :placeholder="blank"
      kind="age"
      lazy
      :step="1"
      :aria-label="`${label} age`"
      :aria-invalid="problemAt(path) ? true : undefined"
      :aria-description="cautionsWithin(path).at(0)?.message ?? 'An age, or type “retirement”.'"
      :data-caution="cautionsWithin(path).some((caution) => !isRounding(caution)) ? '' : undefined"
      :data-path="path.join('.')"
      @update:model-value="set(path, $event)"
      @word="followRetirement"
      @clear="set(path, undefined)"
    />
    <button
      v-if="age !== 'retirement'"
      type="button"
      class="offer"
      tabindex="-1"
      @mousedown.prevent
      @click="followRetirement"
    >
      At retirement
    </button>
  </span>
  <span v-else class="flow-time">
    <PlanNumber
      :path="['cashFlows', index, yearField]"
      :fallback="blank"
      :step="1"
      :aria-label="`${label} year`"
    />
  </span>
</template>

<style scoped>
.flow-time {
  position: relative;
  flex: none;
  width: 46px;
}

.wide {
  width: 82px;
}

.offer {
  position: absolute;
  z-index: 2;
  bottom: calc(100% + 3px);
  left: 0;
  padding: var(--space-1) var(--space-2);
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--surface);
  color: var(--accent);
  font-size: var(--text-small);
  font-weight: 500;
  cursor: pointer;
}

.offer:hover {
  background: var(--accent-soft);
}

.flow-time:not(:focus-within) .offer {
  display: none;
}
</style>
