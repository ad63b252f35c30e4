<script setup lang="ts">
import { ArrowDown, ArrowUp, SquareArrowOutUpRight } from '@lucide/vue';
import { computed, ref, useTemplateRef, watch } from 'vue';
import { memberColumns, type MemberColumn } from '../../core/presentation/scheme/members.ts';
import { countMembers } from '../../core/presentation/scheme/words.ts';
import type { SchemeAnalysis } from '../../core/scheme/result.ts';
import { formatNumber } from '../../core/text/format.ts';
import { formatValue } from '../../core/text/table.ts';
import AppButton from '../controls/AppButton.vue';
import { useRowsInSight } from '../controls/rows-in-sight.ts';
import SelectField from '../controls/SelectField.vue';
import { useProjectStore } from '../stores/project.ts';
import { useAnalysisStore } from './analysis-store.ts';
import { filteredMembers, MEMBER_FILTERS, sortedMembers, type MemberFilter } from './arrange.ts';

/** In pixels. A million rows must stay within the greatest height that a browser allows. */
const ROW_HEIGHT = 29;
/** What a trustee looks for first stands nearest the identifier. */
const LEADING = ['id', 'age', 'chance', 'extraRate', 'medianIncome', 'poorIncome', 'targetIncome', 'gain'];
const FILTERS = Object.entries(MEMBER_FILTERS).map(([value, { label }]) => ({
  value: value as MemberFilter,
  label,
}));

const { analysis } = defineProps<{ analysis: SchemeAnalysis }>();

const results = useAnalysisStore();
const project = useProjectStore();
const scroller = useTemplateRef('scroller');
const search = ref('');
const filter = ref<MemberFilter>('all');
const sort = ref<{ key: string; isDescending: boolean }>();

const count = computed(() => analysis.members.id.length);
const columns = computed(() => {
  const rank = ({ key }: MemberColumn): number =>
    LEADING.includes(key) ? LEADING.indexOf(key) : LEADING.length;
  return memberColumns(analysis).sort((a, b) => rank(a) - rank(b));
});
const order = computed(() =>
  sortedMembers(
    columns.value.find(({ key }) => key === sort.value?.key),
    count.value,
    sort.value?.isDescending ?? false,
  ),
);
const listed = computed(() => filteredMembers(analysis, order.value, filter.value, search.value));

const { indices, heightAbove, heightBelow } = useRowsInSight(scroller, () => listed.value.length, ROW_HEIGHT);
watch([search, filter, sort], () => scroller.value?.scrollTo({ top: 0 }));

function sortBy(key: string): void {
  sort.value = { key, isDescending: sort.value?.key === key && !sort.value.isDescending };
}

function textOf(column: MemberColumn, member: number): string {
  if ('texts' in column) return column.texts[member];
  const value = column.numbers[member];
  if (column.key === 'extraRate' && value > 1) return 'over 100%';
  return Number.isNaN(value) ? '–' : formatValue(value, column.format);
}
</script>

<template>
  <div class="fills">
    <div class="row">
      <input
        v-model="search"
        class="input search"
        type="search"
        aria-label="Find a member or a section"
        placeholder="Find a member or a section"
      />
      <SelectField v-model="filter" :options="FILTERS" aria-label="Show" />
      <span class="spacer hint count" role="status">
        {{ listed.length === count ? '' : `${formatNumber(listed.length, 0)} of ` }}{{ countMembers(count) }}
      </span>
    </div>
    <div ref="scroller" class="card scroller" tabindex="0" role="group" aria-label="List of members">
      <table class="data-table" aria-label="Members" :aria-rowcount="listed.length + 1">
        <thead>
          <tr aria-rowindex="1">
            <th
              v-for="column in columns"
              :key="column.key"
              scope="col"
              :class="[column.key, { text: 'texts' in column }]"
              :aria-sort="
                sort?.key !== column.key ? undefined : sort.isDescending ? 'descending' : 'ascending'
              "
            >
              <button type="button" @click="sortBy(column.key)">
                <component
                  :is="sort.isDescending ? ArrowDown : ArrowUp"
                  v-if="sort?.key === column.key"
                  aria-hidden="true"
                />
                {{ column.heading }}
              </button>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr aria-hidden="true" :style="{ height: `${heightAbove}px` }" />
          <tr
            v-for="index in indices"
            :key="listed[index]"
            class="member"
            :aria-rowindex="index + 2"
            :style="{ height: `${ROW_HEIGHT}px` }"
          >
            <th scope="row">
              <span class="row">
                <span class="truncate spacer" :title="analysis.members.id[listed[index]]">{{
                  analysis.members.id[listed[index]]
                }}</span>
                <AppButton
                  variant="quiet"
                  :icon="SquareArrowOutUpRight"
                  :label="`Open ${analysis.members.id[listed[index]]} as a plan`"
                  :disabled="project.readOnly"
                  @click="results.openMember(listed[index])"
                />
              </span>
            </th>
            <td
              v-for="column in columns.slice(1)"
              :key="column.key"
              :class="['truncate', { text: 'texts' in column }]"
            >
              {{ textOf(column, listed[index]) }}
            </td>
          </tr>
          <tr aria-hidden="true" :style="{ height: `${heightBelow}px` }" />
        </tbody>
      </table>
      <p v-if="listed.length === 0" class="muted inset">No member matches.</p>
    </div>
    <p class="hint">
      Incomes are yearly, in today’s money, with any state pension, and under the current default unless the
      heading says otherwise. The button beside a member opens them as a plan of their own.
    </p>
  </div>
</template>

<style scoped>
.fills {
  display: flex;
  flex-direction: column;
  gap: var(--space-2);
  height: 100%;
}

.search {
  width: 220px;
}

.count {
  text-align: right;
}

.scroller {
  flex: 1;
  min-height: 0;
  overflow: auto;
  overflow-anchor: none;
  outline-offset: -2px;
}

table {
  border-collapse: separate;
  border-spacing: 0;
  table-layout: fixed;
}

.data-table thead th {
  z-index: 1;
  width: 92px;
}

.data-table thead :is(.id, .section) {
  width: 132px;
}

.data-table thead .age {
  width: 56px;
}

.data-table thead :is([class^='best'], .rate) {
  width: 112px;
}

thead button {
  padding: 0;
  border: 0;
  background: none;
  text-align: inherit;
  cursor: pointer;
}

thead svg.lucide {
  width: 11px;
  height: 11px;
  vertical-align: -1px;
}

thead [aria-sort] button {
  color: var(--accent);
}

.data-table .member > * {
  --control-height: 24px;

  padding-block: 0;
}

.data-table th:first-child {
  position: sticky;
  left: 0;
  background: var(--surface);
}

.data-table thead th:first-child {
  z-index: 2;
}

.data-table .member:hover > * {
  background: var(--surface-sunken);
}
</style>
