<script setup lang="ts">
import { readPastedTable, type Anchor } from '../plan/pasted-table.ts';
import { useNoticesStore } from '../stores/notices.ts';

const props = defineProps<{
  label: string;
  /** In pixels. A wider table scrolls sideways. */
  minWidth?: number;
  /** Takes a pasted table. The anchor counts the body's rows and cells from 0. */
  paste?: (table: string[][], anchor: Anchor) => void;
}>();
const notices = useNoticesStore();

function cellOf({ target }: Event): HTMLTableCellElement | null {
  return target instanceof HTMLInputElement ? target.closest('td') : null;
}

function moveByRow(event: KeyboardEvent, rows: number): void {
  const cell = cellOf(event);
  if (!cell) return;
  event.preventDefault();
  const row = cell.closest('table')?.rows[(cell.parentElement as HTMLTableRowElement).rowIndex + rows];
  const next = row?.cells[cell.cellIndex]?.querySelector('input');
  next?.focus();
  next?.select();
}

function takePaste(event: ClipboardEvent): void {
  const cell = cellOf(event);
  if (!cell || !props.paste) return;
  try {
    const table = readPastedTable(event.clipboardData?.getData('text/plain') ?? '');
    if (!table) return;
    props.paste(table, {
      row: (cell.parentElement as HTMLTableRowElement).sectionRowIndex,
      column: cell.cellIndex,
    });
    event.preventDefault();
  } catch (error) {
    event.preventDefault();
    notices.showError(error, 'Nothing was pasted.');
  }
}
</script>

<template>
  <div class="entry-frame">
    <table
      class="entry-table"
      :aria-label="label"
      :style="{ minWidth: `${minWidth ?? 0}px` }"
      @keydown.down.exact="moveByRow($event, 1)"
      @keydown.enter.exact="moveByRow($event, 1)"
      @keydown.up.exact="moveByRow($event, -1)"
      @paste="takePaste"
    >
      <slot />
    </table>
  </div>
</template>
