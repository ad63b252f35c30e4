<script setup lang="ts">
import { isolateNames } from '../../core/text/direction.ts';
import type { Table } from '../../core/text/table.ts';
import FigureTable from './FigureTable.vue';

defineProps<{ table: Table }>();
</script>

<template>
  <section class="table-panel card inset stack" :aria-label="table.title">
    <header class="row">
      <h3 class="truncate spacer" :title="table.title">{{ isolateNames(table.title) }}</h3>
      <slot />
    </header>
    <FigureTable :table="table" />
  </section>
</template>

<style scoped>
.table-panel {
  align-content: start;
  gap: var(--space-1);
}
</style>
