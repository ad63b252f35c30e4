<script setup lang="ts">
import { computed } from 'vue';
import type { Person } from '../../../core/model/income/household.ts';
import SelectField from '../../controls/SelectField.vue';

/** `shared` labels the choice of no owner. Without it, no owner means the saver. */
const { owner, shared } = defineProps<{ owner: Person | undefined; shared?: string }>();
const emit = defineEmits<{ choose: [owner: Person | undefined] }>();

const options = computed(() => [
  { value: 'saver' as const, label: 'The saver' },
  { value: 'partner' as const, label: 'The partner' },
  ...(shared ? [{ value: 'shared' as const, label: shared }] : []),
]);

function choose(chosen: Person | 'shared'): void {
  const unowned = shared ? 'shared' : 'saver';
  emit('choose', chosen === 'shared' || chosen === unowned ? undefined : chosen);
}
</script>

<template>
  <SelectField
    :model-value="owner ?? (shared ? 'shared' : 'saver')"
    :options="options"
    @update:model-value="choose"
  />
</template>
