<script setup lang="ts">
import { ChevronDown, Download } from '@lucide/vue';
import { computed, onMounted, watch } from 'vue';
import { BOOK_FILTERS } from '../../core/presentation/book/arrange.ts';
import { countOf } from '../../core/presentation/book/wording.ts';
import AppButton from '../controls/AppButton.vue';
import AppMenu from '../controls/AppMenu.vue';
import type { MenuEntry } from '../controls/menu-entry.ts';
import SelectField from '../controls/SelectField.vue';
import { useScenariosStore } from '../stores/scenarios.ts';
import AssumptionSets from './AssumptionSets.vue';
import BookStatus from './BookStatus.vue';
import BookTable from './BookTable.vue';
import { useBookStore } from './book-store.ts';

const book = useBookStore();
const scenarios = useScenariosStore();

const EXPORTS: MenuEntry[] = [
  { label: 'Workbook', detail: 'XLSX', run: () => book.exportListed('xlsx') },
  { label: 'Table', detail: 'CSV', run: () => book.exportListed('csv') },
];

const count = computed(() => {
  if (!book.entries) return '';
  const total = countOf(book.entries.length, 'client');
  return book.listed.length === book.entries.length ? total : `${book.listed.length} of ${total}`;
});

onMounted(book.open);
watch(() => scenarios.records, book.refresh);
</script>

<template>
  <div class="book">
    <header class="row">
      <h1>Book</h1>
      <span class="muted spacer" role="status">{{ count }}</span>
      <input
        v-model="book.search"
        class="input search"
        type="search"
        aria-label="Find in the book"
        placeholder="Find"
      />
      <SelectField v-model="book.filter" :options="BOOK_FILTERS" aria-label="Show" />
      <AppMenu :entries="EXPORTS" align="end">
        <AppButton :icon="Download" :disabled="book.listed.length === 0">
          Export the list <ChevronDown aria-hidden="true" />
        </AppButton>
      </AppMenu>
    </header>
    <AssumptionSets />
    <BookStatus />
    <BookTable v-if="book.entries" />
  </div>
</template>

<style scoped>
.book {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: var(--space-3);
  min-width: 0;
  padding: var(--space-3) var(--space-4) var(--space-4);
}

h1 {
  font-size: var(--text-figure);
}

.search {
  width: 200px;
}
</style>
