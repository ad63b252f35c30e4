<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import type { FieldPath } from '../../core/input-error.ts';
import { timeWord } from '../../core/model/scenario/timeline.ts';
import AppButton from '../controls/AppButton.vue';
import { valueAt } from '../plan/field-path.ts';
import { useForm } from './form.ts';
import PlanNumber from './PlanNumber.vue';

/** `path` leads to an entry with an age or a year. Either is shown as an age where the plan has ages. */
const { path } = defineProps<{ path: FieldPath; label: string; isRemovable: boolean }>();
defineEmits<{ remove: [] }>();
const { input } = useForm();

const field = computed(() => (valueAt(input.value, [...path, 'age']) === undefined ? 'year' : 'age'));
</script>

<template>
  <div class="column-heading">
    <AppButton
      variant="quiet"
      :icon="X"
      :label="`Remove ${label}`"
      :disabled="!isRemovable"
      @click="$emit('remove')"
    />
    <PlanNumber
      :path="[...path, field]"
      :offset="field === 'year' ? input.startAge : 0"
      :aria-label="`At ${timeWord(input)}, ${label}`"
    />
  </div>
</template>
