<script setup lang="ts">
import type { FieldPath } from '../../core/input-error.ts';
import { useForm } from './form.ts';

defineProps<{ paths: FieldPath[] }>();
const { cautionsWithin } = useForm();
</script>

<template>
  <p v-for="({ message }, index) in cautionsWithin(...paths)" :key="index" class="caution" role="status">
    {{ message }}
  </p>
</template>
