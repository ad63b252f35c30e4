<script setup lang="ts">
import { computed } from 'vue';
import { correlationOf } from '../../core/model/market/correlation.ts';
import NumberField from '../controls/NumberField.vue';
import { assetNames } from '../plan/assets.ts';
import { withCorrelations } from '../plan/correlations.ts';
import { pasteCorrelations } from '../plan/paste-correlations.ts';
import type { Anchor } from '../plan/pasted-table.ts';
import { useNoticesStore } from '../stores/notices.ts';
import EntryTable from './EntryTable.vue';
import { useForm } from './form.ts';

const NAME_WIDTH = 130;
const CELL_WIDTH = 49;

const notices = useNoticesStore();
const { input, replace, problemAt } = useForm();

const names = computed(() => assetNames(input.value));
const matrix = computed(() => correlationOf(input.value.market));

function tint(value: number): string {
  const colour = value < 0 ? 'var(--warning)' : 'var(--accent)';
  return `color-mix(in srgb, ${colour} ${Math.round(22 * Math.min(1, Math.abs(value)))}%, transparent)`;
}

function setPair(row: number, column: number, value: number): void {
  replace(withCorrelations(input.value, [{ row, column, value }]), `correlation.${row}.${column}`);
}

function paste(table: string[][], { row, column }: Anchor): void {
  // The grid has no row for the first asset, and its first cell holds a name.
  const pasted = pasteCorrelations(input.value, table, { row: row + 1, column: column - 1 });
  replace(pasted.input);
  notices.show({ text: pasted.notes.join(' ') });
}
</script>

<template>
  <EntryTable label="Correlations" :min-width="NAME_WIDTH + CELL_WIDTH * (names.length - 1)" :paste="paste">
    <thead>
      <tr>
        <th scope="col" :style="{ width: `${NAME_WIDTH}px` }">Correlations</th>
        <td class="heading hint" :colspan="names.length - 1">{{ names[0] }}</td>
      </tr>
    </thead>
    <tbody>
      <tr v-for="row in names.length - 1" :key="row">
        <th scope="row" :title="names[row]">{{ names[row] }}</th>
        <td
          v-for="(value, column) in matrix[row].slice(0, row)"
          :key="column"
          :style="{ background: tint(value) }"
          :title="`${names[column]} – ${names[row]}`"
        >
          <NumberField
            :model-value="value"
            :aria-label="`Correlation of ${names[column]} and ${names[row]}`"
            :aria-invalid="problemAt(['market', 'correlation', row, column]) ? true : undefined"
            :data-path="`market.correlation.${row}.${column}`"
            @update:model-value="setPair(row, column, $event)"
          />
        </td>
        <td
          v-if="row < names.length - 1"
          class="heading hint"
          :colspan="names.length - 1 - row"
          :title="names[row]"
        >
          {{ names[row] }}
        </td>
      </tr>
    </tbody>
  </EntryTable>
</template>

<style scoped>
td :deep(.input) {
  padding: 0 5px;
}

td :deep(input) {
  text-align: left;
}

/* Each column's name stands right above it, where the triangle leaves room for it in full. */
.heading {
  padding: 0 5px;
  overflow: hidden;
  background: var(--surface-sunken);
  font-weight: 500;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
