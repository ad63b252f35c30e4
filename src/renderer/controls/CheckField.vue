<script setup lang="ts">
defineProps<{ disabled?: boolean }>();
const checked = defineModel<boolean>({ required: true });
</script>

<template>
  <label class="check-field">
    <input v-model="checked" type="checkbox" :disabled="disabled" />
    <span><slot /></span>
  </label>
</template>

<style scoped>
.check-field {
  display: inline-flex;
  align-items: center;
  gap: 6px;
  min-height: 24px;
}

.check-field:has(:disabled) {
  color: var(--text-muted);
}

input {
  flex: none;
  width: 14px;
  height: 14px;
  margin: 0;
}
</style>
