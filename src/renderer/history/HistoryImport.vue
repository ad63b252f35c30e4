<script setup lang="ts">
import { History } from '@lucide/vue';
import { defineAsyncComponent, ref } from 'vue';
import AppButton from '../controls/AppButton.vue';
import { useProjectStore } from '../stores/project.ts';
import type { Use } from './adoption-store.ts';

const ImportDialog = defineAsyncComponent(() => import('./ImportDialog.vue'));

const { use = 'lognormal' } = defineProps<{ use?: Use }>();
defineEmits<{ imported: [historyId: number] }>();
const project = useProjectStore();
const isOpen = ref(false);
</script>

<template>
  <AppButton :icon="History" :disabled="project.readOnly" @click="isOpen = true">Import history…</AppButton>
  <ImportDialog v-if="isOpen" :use="use" @close="isOpen = false" @imported="$emit('imported', $event)" />
</template>
