<script setup lang="ts">
import type { Problem } from '../../core/input-error.ts';
import { fieldName, problemText } from '../plan/problem-words.ts';
import { useForm } from './form.ts';

defineProps<{ problems: Problem[] }>();
const { input } = useForm();
</script>

<template>
  <div v-if="problems.length > 0" role="alert">
    <p v-for="(problem, index) in problems" :key="index" class="problem">
      <b>{{ fieldName(problem.path, input) }}.</b> {{ problemText(problem, input) }}
    </p>
  </div>
</template>

<style scoped>
b {
  font-weight: 600;
}
</style>
