<script setup lang="ts">
import { computed } from 'vue';
import { errorText, isQuantity, valueText, type Table } from '../../core/charts/table.ts';

const { table } = defineProps<{ table: Table }>();

/** Errors get a fixed width within a column, so that its figures line up. */
const columns = computed(() =>
  table.columns.map((column, i) => ({
    ...column,
    isText: table.rows.some((row) => row[i]) && !table.rows.some((row) => isQuantity(row[i])),
    errorWidth: `${Math.max(0, ...table.rows.map((row) => errorText(row[i]).length))}ch`,
  })),
);
</script>

<template>
  <div class="figure-table">
    <div class="scroller" role="group" :aria-label="table.title" tabindex="0">
      <table class="data-table" :aria-label="table.title">
        <thead>
          <tr>
            <th
              v-for="({ heading, unit, isText }, i) in columns"
              :key="i"
              scope="col"
              :class="{ text: isText }"
            >
              <span class="heading" :title="heading">{{ heading }}</span>
              <span v-if="unit" class="unit">{{ unit }}</span>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="([label, ...cells], row) in table.rows" :key="row">
            <th scope="row" :class="{ words: columns[0].isText }">{{ valueText(label) }}</th>
            <td v-for="(cell, i) in cells" :key="i" :class="columns[i + 1].isText ? 'text words' : 'number'">
              <span :class="{ muted: cell === null }">{{ valueText(cell) }}</span>
              <span
                v-if="columns[i + 1].errorWidth !== '0ch'"
                class="error hint"
                :style="{ minWidth: columns[i + 1].errorWidth }"
              >
                {{ ` ${errorText(cell)}` }}
              </span>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-if="table.note" class="hint">{{ table.note }}</p>
  </div>
</template>

<style scoped>
.figure-table {
  display: flex;
  flex-direction: column;
  gap: var(--space-2);
  min-height: 0;
}

.scroller {
  overflow: auto;
}

.heading {
  display: -webkit-box;
  overflow: hidden;
  min-width: min-content;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}

.heading:is(th:nth-child(n + 2) *) {
  min-width: 3.5em;
  overflow-wrap: anywhere;
}

.unit {
  display: block;
  font-weight: 400;
}

.words {
  min-width: 10em;
  overflow-wrap: anywhere;
}

.number {
  white-space: nowrap;
}

.error {
  display: inline-block;
  margin-left: var(--space-1);
  text-align: left;
}
</style>
