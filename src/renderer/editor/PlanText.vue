<script setup lang="ts">
import type { FieldPath } from '../../core/input-error.ts';
import TextField from '../controls/TextField.vue';
import { valueAt } from '../plan/field-path.ts';
import { useForm } from './form.ts';

const { maxlength = 200 } = defineProps<{ path: FieldPath; maxlength?: number }>();
const { input, set } = useForm();
</script>

<template>
  <TextField
    :model-value="String(valueAt(input, path) ?? '')"
    :maxlength="maxlength"
    :data-path="path.join('.')"
    @update:model-value="set(path, $event || undefined)"
  />
</template>
