<script setup lang="ts">
import { computed } from 'vue';
import { isolateNames } from '../../core/text/direction.ts';
import { shorten } from '../../core/text/shorten.ts';
import { cellText, errorText, isQuantity, valueText, type Table } from '../../core/text/table.ts';

const LONGEST_HEADING = 48;

const { table } = defineProps<{ table: Table }>();

const longer = (first: string, second: string): string => (second.length > first.length ? second : first);

/** Every error takes the width of its column's longest, so that the figures line up. */
const columns = computed(() =>
  table.columns.map((column, i) => ({
    ...column,
    isText: table.rows.some((row) => row[i]) && !table.rows.some((row) => isQuantity(row[i])),
    longestError: table.rows.map((row) => errorText(row[i])).reduce(longer, ''),
  })),
);
/** The characters that the widest row's figures take. */
const digits = computed(() =>
  Math.max(0, ...table.rows.map((row) => row.filter(isQuantity).map(cellText).join('').length)),
);
</script>

<template>
  <div class="figure-table">
    <div class="scroller" role="group" :aria-label="table.title" tabindex="0">
      <table :class="['data-table', { crowded: digits > 52, packed: digits > 72 }]" :aria-label="table.title">
        <thead>
          <tr>
            <th
              v-for="({ heading, unit, isText }, i) in columns"
              :key="i"
              scope="col"
              :class="{ text: isText, long: heading.length > 24 }"
            >
              <span :title="heading">{{ isolateNames(shorten(heading, LONGEST_HEADING)) }}</span>
              <span v-if="unit" class="unit">{{ unit }}</span>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="([label, ...cells], row) in table.rows" :key="row">
            <th scope="row" :class="{ words: columns[0].isText }">{{ isolateNames(valueText(label)) }}</th>
            <td v-for="(cell, i) in cells" :key="i" :class="columns[i + 1].isText ? 'text words' : 'number'">
              <span :class="{ muted: cell === null }">{{ isolateNames(valueText(cell)) }}</span>
              <span
                v-if="columns[i + 1].longestError"
                class="error hint"
                :data-longest="columns[i + 1].longestError"
              >
                {{ ` ${errorText(cell)}` }}
              </span>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-if="table.note" class="hint">{{ isolateNames(table.note) }}</p>
  </div>
</template>

<style scoped>
.figure-table {
  container-type: inline-size;
  display: flex;
  flex-direction: column;
  gap: var(--space-2);
  min-height: 0;
}

.scroller {
  overflow: auto;
}

.long {
  min-width: 10em;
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

th.words {
  width: 30%;
}

.number {
  white-space: nowrap;
}

.error {
  display: inline-flex;
  flex-direction: column;
  margin-left: var(--space-1);
  text-align: left;
}

.error::after {
  height: 0;
  overflow: hidden;
  visibility: hidden;
  content: attr(data-longest);
}

/* Errors go under their figures where they would not fit beside them. */
@container (max-width: 720px) {
  .crowded .error {
    display: flex;
    text-align: right;
  }
}

@container (max-width: 1100px) {
  .packed .error {
    display: flex;
    text-align: right;
  }
}
</style>
