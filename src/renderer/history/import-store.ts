import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type {
  ColumnOptions,
  ReadingQuestion,
  Reading,
  ReadOptions,
} from '../../core/import/reading/reading.ts';
import { toFailure } from '../../core/rpc/failure.ts';
import { service } from '../transport/service.ts';

export interface NamedSource {
  name: string;
  source: Uint8Array | string;
}

/** The file or paste being imported, and how it reads. Reading happens in the engine, so the window never waits. */
export const useImportStore = defineStore('history-import', () => {
  const file = shallowRef<NamedSource>();
  const options = shallowRef<ReadOptions>({});
  /** The last that succeeded. It stays while another is under way, or has failed. */
  const reading = shallowRef<Reading>();
  const failure = shallowRef<string>();
  const isReading = shallowRef(false);
  const isChanged = computed(() => Object.keys(options.value).length > 0);
  let controller: AbortController | undefined;

  async function read(next: ReadOptions): Promise<void> {
    controller?.abort();
    options.value = next;
    isReading.value = file.value !== undefined;
    if (!file.value) return;
    const { signal } = (controller = new AbortController());
    try {
      reading.value = await service.readHistory(
        { ...file.value, options: { ...next, deferConflicts: true } },
        { signal },
      );
      failure.value = undefined;
    } catch (error) {
      if (signal.aborted) return;
      failure.value = toFailure(error).message;
    }
    isReading.value = false;
  }

  function open(next: NamedSource | undefined): Promise<void> {
    file.value = next;
    reading.value = failure.value = undefined;
    return read({});
  }

  /** Such a change may rename the columns, or bring others, so what was said about them is forgotten. */
  function changeLayout(change: ReadOptions): Promise<void> {
    const keepsColumns =
      'decimal' in change || 'dates' in change || 'timeZone' in change || 'frequency' in change;
    const { encoding, separator, columns, ...rest } = options.value;
    return read({
      encoding,
      separator,
      ...('table' in change ? {} : rest),
      ...(keepsColumns && { columns }),
      ...change,
    });
  }

  function changeColumn(change: ColumnOptions): Promise<void> {
    const { columns = [] } = options.value;
    const before = columns.find(({ name }) => name === change.name);
    return read({
      ...options.value,
      columns: [...columns.filter((column) => column !== before), { ...before, ...change }],
    });
  }

  function answer({ option, column }: ReadingQuestion, value: string): Promise<void> {
    return column === undefined
      ? changeLayout({ [option]: value })
      : changeColumn({ name: column, [option]: value });
  }

  return {
    file,
    options,
    reading,
    failure,
    isReading,
    isChanged,
    open,
    reset: () => read({}),
    changeLayout,
    changeColumn,
    answer,
  };
});
