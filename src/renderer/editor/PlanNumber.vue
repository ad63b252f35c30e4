<script setup lang="ts">
import { computed } from 'vue';
import type { FieldPath } from '../../core/input-error.ts';
import { isRounding } from '../../core/model/scenario/remarks.ts';
import NumberField from '../controls/NumberField.vue';
import { valueAt } from '../plan/field-path.ts';
import { writeTypedNumber, type NumberKind } from '../plan/typed-number.ts';
import { useForm } from './form.ts';

const {
  path,
  kind = 'decimal',
  fallback,
} = defineProps<{
  path: FieldPath;
  kind?: NumberKind;
  /** What a blank stands for. Without it the field cannot be blank. */
  fallback?: number | string;
}>();
const { input, set, problemAt, cautionsWithin } = useForm();

const value = computed({
  get: () => valueAt(input.value, path) as number | undefined,
  set: (typed: number) => set(path, typed),
});
</script>

<template>
  <NumberField
    v-model="value"
    :kind="kind"
    :optional="fallback !== undefined"
    :placeholder="typeof fallback === 'string' ? fallback : writeTypedNumber(fallback, kind)"
    :aria-invalid="problemAt(path) ? true : undefined"
    :data-caution="cautionsWithin(path).some((caution) => !isRounding(caution)) ? '' : undefined"
    :aria-description="cautionsWithin(path).at(0)?.message"
    :data-path="path.join('.')"
    @clear="set(path, undefined)"
  />
</template>
