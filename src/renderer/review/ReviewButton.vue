<script setup lang="ts">
import { CalendarCheck } from '@lucide/vue';
import AppButton from '../controls/AppButton.vue';
import { useScenariosStore } from '../stores/scenarios.ts';
import { useReviewDialogsStore } from './dialogs-store.ts';

const scenarios = useScenariosStore();
const dialogs = useReviewDialogsStore();
</script>

<template>
  <AppButton
    :icon="CalendarCheck"
    title="Move the plan to a later date and balance"
    :disabled="!scenarios.input"
    @click="dialogs.openReview()"
    >Review…</AppButton
  >
</template>
