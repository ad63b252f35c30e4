<script setup lang="ts">
import AppButton from '../controls/AppButton.vue';
import AppDialog from '../controls/AppDialog.vue';
import type { Confirmation } from './confirmation.ts';

const asked = defineModel<Confirmation | undefined>({ required: true });

function confirm(): unknown {
  const action = asked.value;
  asked.value = undefined;
  return action?.run();
}
</script>

<template>
  <AppDialog v-if="asked" open :title="asked.title" :width="400" @update:open="asked = undefined">
    <p>{{ asked.consequence }}</p>
    <template #footer>
      <AppButton @click="asked = undefined">Keep</AppButton>
      <AppButton variant="primary" @click="confirm">Delete</AppButton>
    </template>
  </AppDialog>
</template>
