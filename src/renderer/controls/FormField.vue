<script setup lang="ts">
import { computed, provide, useId } from 'vue';
import { FIELD_ATTRIBUTES } from './field-context.ts';

const props = defineProps<{ label: string; hint?: string; problem?: string }>();
const id = useId();

provide(
  FIELD_ATTRIBUTES,
  computed(() => ({
    id,
    'aria-describedby': props.problem || props.hint ? `${id}-note` : undefined,
    'aria-invalid': props.problem ? true : undefined,
  })),
);
</script>

<template>
  <div class="form-field">
    <label class="hint truncate" :for="id">{{ label }}</label>
    <slot />
    <p v-if="problem" :id="`${id}-note`" class="problem" role="alert">{{ problem }}</p>
    <p v-else-if="hint" :id="`${id}-note`" class="hint">{{ hint }}</p>
  </div>
</template>

<style scoped>
.form-field {
  display: flex;
  flex-direction: column;
  gap: 3px;
  min-width: 0;
}

label {
  font-weight: 500;
}
</style>
