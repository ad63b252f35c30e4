<script setup lang="ts">
import type { FieldPath } from '../../core/input-error.ts';
import FormField from '../controls/FormField.vue';
import { useForm } from './form.ts';
import PlanNumber from './PlanNumber.vue';

defineOptions({ inheritAttrs: false });
defineProps<{ label: string; path: FieldPath; hint?: string }>();
const { problemAt } = useForm();
</script>

<template>
  <FormField :label="label" :hint="hint" :problem="problemAt(path)">
    <PlanNumber :path="path" v-bind="$attrs" />
  </FormField>
</template>
