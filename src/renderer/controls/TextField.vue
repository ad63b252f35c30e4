<script setup lang="ts">
import { useFieldAttributes } from './field-context.ts';

defineProps<{ multiline?: boolean }>();
const text = defineModel<string>({ required: true });
const field = useFieldAttributes();
</script>

<template>
  <textarea v-if="multiline" v-model="text" class="input" v-bind="field" />
  <input v-else v-model="text" class="input" autocomplete="off" spellcheck="false" v-bind="field" />
</template>
