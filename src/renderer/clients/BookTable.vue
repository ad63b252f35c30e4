<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { computed, useTemplateRef } from 'vue';
import type { BookColumn } from '../../core/presentation/book/arrange.ts';
import { bookLine, type BookLine } from '../../core/presentation/book/book-table.ts';
import type { BookEntry } from '../../core/studies/book/entry.ts';
import { useRowsInSight } from '../controls/rows-in-sight.ts';
import { useClientsStore } from '../stores/clients.ts';
import { useBookStore } from './book-store.ts';

const ROW_HEIGHT = 42;

const book = useBookStore();
const clients = useClientsStore();
const scroller = useTemplateRef('scroller');

const hasProposals = computed(() => book.proposals.length > 0);
const columns = computed<{ column: BookColumn; heading: string; width?: string; isText?: boolean }[]>(() => [
  { column: 'name', heading: 'Client', isText: true },
  { column: 'measure', heading: 'Measure', isText: true, width: '19%' },
  { column: 'figure', heading: 'Now', width: '124px' },
  ...(hasProposals.value ? [{ column: 'proposal', heading: 'New', width: '124px' } as const] : []),
  { column: 'change', heading: 'Change', width: '132px' },
  { column: 'lastReview', heading: 'Last review', width: '112px' },
  { column: 'assumptions', heading: 'Assumptions', isText: true, width: '13%' },
]);

const lines = new WeakMap<BookEntry, BookLine>();

/** Formatting is too slow to repeat for every row at every step of a scroll. */
function lineOf(entry: BookEntry): BookLine {
  const line = lines.get(entry) ?? bookLine(entry);
  lines.set(entry, line);
  return line;
}

/** Reasons are shown in full in their own list, whose rows differ in height. */
const showsReasons = computed(() => book.filter === 'failed');
const { indices, heightAbove, heightBelow } = useRowsInSight(
  scroller,
  () => book.listed.length,
  ROW_HEIGHT,
  () => showsReasons.value,
);
const drawn = computed(() =>
  indices.value.map((index) => ({ index, entry: book.listed[index], line: lineOf(book.listed[index]) })),
);

function sortBy(column: BookColumn): void {
  book.order = { column, descending: book.order.column === column && !book.order.descending };
}

function directionOf(column: BookColumn): 'ascending' | 'descending' | undefined {
  if (column !== book.order.column) return undefined;
  return book.order.descending ? 'descending' : 'ascending';
}

function show({ clientId, scenarioId }: BookEntry): void {
  if (clientId) clients.show(clientId);
  else if (scenarioId) clients.showScenario(scenarioId);
}
</script>

<template>
  <div ref="scroller" class="scroller card">
    <table
      aria-label="Book"
      :aria-rowcount="book.listed.length + 1"
      :class="{ reasons: showsReasons }"
      :style="{ '--row-height': `${ROW_HEIGHT}px` }"
    >
      <thead>
        <tr aria-rowindex="1">
          <th
            v-for="{ column, heading, width, isText } in columns"
            :key="column"
            scope="col"
            :class="{ text: isText }"
            :style="{ width }"
            :aria-sort="directionOf(column)"
          >
            <button type="button" class="sort" @click="sortBy(column)">
              {{ heading }}
              <component
                :is="book.order.descending ? ArrowDown : ArrowUp"
                v-if="directionOf(column)"
                aria-hidden="true"
              />
            </button>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr aria-hidden="true" :style="{ height: `${heightAbove}px` }" />
        <tr
          v-for="{ index, entry, line } in drawn"
          :key="entry.clientId ?? entry.scenarioId"
          v-memo="[entry, index, hasProposals]"
          class="entry"
          :aria-rowindex="index + 2"
        >
          <th scope="row" class="text">
            <button type="button" class="name truncate" :title="entry.name" @click="show(entry)">
              <bdi>{{ entry.name }}</bdi>
            </button>
          </th>
          <td v-if="line.failure" class="text failure" :colspan="hasProposals ? 4 : 3" :title="line.failure">
            {{ line.failure }}
          </td>
          <template v-else>
            <td class="text muted" :title="line.measure">
              {{ line.measure }} <span class="second truncate">{{ line.likelyPot?.measure }}</span>
            </td>
            <td>
              {{ line.figure }} <span class="second">{{ line.likelyPot?.figure }}</span>
            </td>
            <td v-if="hasProposals">
              {{ line.proposal }} <span class="second">{{ line.likelyPot?.proposal }}</span>
            </td>
            <td>
              <span :class="line.trend">{{ line.change }}</span>
              <span :class="['second', line.likelyPot?.trend]">{{ line.likelyPot?.change }}</span>
            </td>
          </template>
          <td>{{ line.lastReview }}</td>
          <td class="text muted" :title="line.assumptions">
            <bdi>{{ line.assumptions }}</bdi>
          </td>
        </tr>
        <tr aria-hidden="true" :style="{ height: `${heightBelow}px` }" />
      </tbody>
    </table>
    <p v-if="book.listed.length === 0" class="muted inset">
      {{
        book.entries?.length ? 'No client fits this search and filter.' : 'This project has no scenarios yet.'
      }}
    </p>
  </div>
  <p class="hint">
    {{
      hasProposals
        ? 'Where new assumptions are waiting, the change is the one that they would make.'
        : 'The change is since just before the last review, or the last change of assumptions.'
    }}
    A scenario that has no client is listed under its own name.
  </p>
</template>

<style scoped>
.scroller {
  flex: 0 1 auto;
  min-height: 0;
  overflow-y: auto;
  overflow-anchor: none;
}

table {
  width: 100%;
  border-spacing: 0;
  table-layout: fixed;
  font-variant-numeric: tabular-nums;
}

th,
td {
  height: var(--row-height);
  padding: 0 var(--space-3);
  overflow: hidden;
  border-bottom: 1px solid var(--border);
  text-align: right;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.text {
  font-variant-numeric: normal;
  text-align: left;
}

thead th {
  height: 34px;
  position: sticky;
  top: 0;
  background: var(--surface-sunken);
  color: var(--text-muted);
  font-size: var(--text-small);
  font-weight: 500;
}

.entry:hover {
  background: var(--surface-sunken);
}

.sort,
.name {
  padding: 0;
  border: 0;
  background: none;
  cursor: pointer;
}

.sort {
  display: inline-flex;
  align-items: center;
  gap: 2px;
  vertical-align: middle;
}

.name {
  display: block;
  max-width: 100%;
  color: var(--accent);
  font-weight: 500;
}

.name:hover {
  text-decoration: underline;
}

.second {
  display: block;
  color: var(--text-muted);
  font-size: var(--text-small);
}

.better {
  color: var(--positive);
}

.worse,
.failure {
  color: var(--danger);
}

.reasons .failure {
  padding-block: 7px;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
