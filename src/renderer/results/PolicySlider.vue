<script setup lang="ts">
/** `ends` names what each end has more of, and `meaning` tells a screen reader what the chosen policy gives. */
defineProps<{ count: number; ends: [string, string]; meaning: string }>();
const index = defineModel<number>({ required: true });
</script>

<template>
  <div class="policy-slider">
    <p class="hint ends" aria-hidden="true">
      <span>{{ ends[0] }}</span>
      <span>{{ index + 1 }} of {{ count }}</span>
      <span>{{ ends[1] }}</span>
    </p>
    <input
      type="range"
      aria-label="Point on the frontier"
      min="0"
      :max="count - 1"
      :value="index"
      :aria-valuetext="`Policy ${index + 1} of ${count}. ${meaning}`"
      @input="index = ($event.target as HTMLInputElement).valueAsNumber"
    />
  </div>
</template>

<style scoped>
.policy-slider {
  display: grid;
  flex: 1;
  gap: 3px;
  min-width: 170px;
}

.ends {
  display: flex;
  justify-content: space-between;
  white-space: nowrap;
}

input {
  width: 100%;
  height: var(--control-height);
  margin: 0;
  cursor: pointer;
}
</style>
