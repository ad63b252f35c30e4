<script setup lang="ts">
import { defineAsyncComponent } from 'vue';
import { useReviewDialogsStore } from './dialogs-store.ts';

const ReviewDialog = defineAsyncComponent(() => import('./ReviewDialog.vue'));
const LetterDialog = defineAsyncComponent(() => import('./LetterDialog.vue'));
const FirmDialog = defineAsyncComponent(() => import('./FirmDialog.vue'));

const dialogs = useReviewDialogsStore();
</script>

<template>
  <ReviewDialog v-if="dialogs.shown === 'review'" />
  <LetterDialog v-if="dialogs.shown === 'letter'" />
  <FirmDialog v-if="dialogs.showsFirm" />
</template>
