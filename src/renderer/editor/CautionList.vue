<script setup lang="ts">
import type { FieldPath } from '../../core/input-error.ts';
import { isRounding } from '../../core/model/scenario/remarks.ts';
import { useForm } from './form.ts';

defineProps<{ paths: FieldPath[] }>();
const { cautionsWithin } = useForm();
</script>

<template>
  <p
    v-for="(caution, index) in cautionsWithin(...paths)"
    :key="index"
    :class="isRounding(caution) ? 'hint' : 'caution'"
    role="status"
  >
    {{ caution.message }}
  </p>
</template>
