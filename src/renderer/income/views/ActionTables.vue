<script setup lang="ts">
import { computed } from 'vue';
import { NEGATIVE_SHARES } from '../../../core/presentation/advice/action.ts';
import { VISIBLE_SHARE } from '../../../core/presentation/charts/holdings.ts';
import { isQuantity, type Table } from '../../../core/text/table.ts';
import FigureTable from '../../charts/FigureTable.vue';

const { holdings } = defineProps<{ spending: Table; holdings: Table }>();

const note = computed(() =>
  holdings.rows.some(([, share]) => isQuantity(share) && share.value <= -VISIBLE_SHARE)
    ? NEGATIVE_SHARES
    : undefined,
);
</script>

<template>
  <div class="action-tables">
    <FigureTable v-if="spending.rows.length > 0" :table="spending" class="spending" />
    <FigureTable v-if="holdings.rows.length > 0" :table="{ ...holdings, note }" class="holdings" />
  </div>
</template>

<style scoped>
.action-tables {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(max(230px, 40%), 1fr));
  align-items: start;
  gap: var(--space-2) var(--space-5);
  overflow-wrap: normal;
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
