<script setup lang="ts">
import { PERIOD_NAMES } from '../../core/model/history/calendar.ts';
import type { History } from '../../core/model/history/history.ts';
import { blockLengthOf } from '../../core/model/market/bootstrap.ts';
import FormField from '../controls/FormField.vue';
import NumberField from '../controls/NumberField.vue';

defineProps<{ history: Pick<History, 'frequency'>; blockLength?: number }>();
defineEmits<{ change: [blockLength: number | undefined] }>();
</script>

<template>
  <FormField label="Mean block length">
    <NumberField
      :model-value="blockLengthOf({ history, blockLength })"
      :unit="`${PERIOD_NAMES[history.frequency]}s`"
      :step="1"
      optional
      @update:model-value="$emit('change', $event)"
      @clear="$emit('change', undefined)"
    />
  </FormField>
</template>
