<script setup lang="ts">
import type { Table } from '../../../core/text/table.ts';
import FigureTable from '../../charts/FigureTable.vue';

defineProps<{ spending: Table; holdings: Table }>();
</script>

<template>
  <div class="action-tables">
    <FigureTable v-if="spending.rows.length > 0" :table="spending" class="spending" />
    <FigureTable v-if="holdings.rows.length > 0" :table="holdings" class="holdings" />
  </div>
</template>

<style scoped>
.action-tables {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(max(230px, 40%), 1fr));
  align-items: start;
  gap: var(--space-2) var(--space-5);
}

.holdings {
  max-height: 250px;
}

.action-tables :deep(th.words) {
  width: auto;
  min-width: 6em;
}

.spending :deep(tbody tr:last-child > *) {
  font-weight: 600;
}
</style>
