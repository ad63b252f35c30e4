import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { withAssumptions } from '../../core/model/assumptions/assumptions.ts';
import { checkScenario } from '../../core/model/scenario/parse.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { bookSheet } from '../../core/presentation/book/book-table.ts';
import { countOf } from '../../core/presentation/book/wording.ts';
import { arrangeBook, type BookFilter, type BookOrder } from '../../core/presentation/book/arrange.ts';
import type { Progress } from '../../core/progress.ts';
import { isCancellation } from '../../core/rpc/failure.ts';
import { failureOf, isPending, type BookEntry } from '../../core/studies/book/entry.ts';
import { localDay } from '../../core/studies/review/dates.ts';
import { safeFileName } from '../../core/text/file-name.ts';
import type { BookFormat } from '../../engine/contract/book.ts';
import { fieldName, problemText } from '../plan/problem-words.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useProjectStore } from '../stores/project.ts';
import { useSavingStore } from '../stores/saving.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { saveFile } from '../transport/files.ts';
import { service } from '../transport/service.ts';

/** While clients are being solved, the list is read again this often. */
const REFRESH_MS = 1000;

function describeProblems(input: ScenarioInput): string | undefined {
  return checkScenario(input)
    .problems?.map((problem) => `${fieldName(problem.path, input)}: ${problemText(problem, input)}`)
    .join('\n');
}

export const useBookStore = defineStore('book', () => {
  const project = useProjectStore();
  const saving = useSavingStore();
  const scenarios = useScenariosStore();
  const notices = useNoticesStore();

  const entries = shallowRef<BookEntry[]>();
  const search = ref('');
  const filter = ref<BookFilter>('all');
  const order = ref<BookOrder>({ column: 'name', descending: false });
  /** The solving under way. It goes on while the planner looks at other pages. */
  const job = shallowRef<{ proposals: boolean; progress?: Progress; controller: AbortController }>();

  const all = computed(() => entries.value ?? []);
  const listed = computed(() =>
    arrangeBook(all.value, {
      search: search.value,
      filter: filter.value,
      order: order.value,
      today: localDay(),
    }),
  );
  const proposals = computed(() => all.value.flatMap(({ proposal }) => proposal ?? []));
  const missingCount = computed(
    () => all.value.filter((entry) => entry.scenarioId && isPending(entry)).length,
  );

  /** The engine names a faulty field as a file would. The planner knows it by its label. */
  function inTheFormsWords(entry: BookEntry): BookEntry {
    const record = failureOf(entry) && scenarios.records.find(({ id }) => id === entry.scenarioId);
    if (!record) return entry;
    if (entry.failure) return { ...entry, failure: describeProblems(record.input) ?? entry.failure };
    const set = project.project?.assumptionSets.find(({ id }) => id === record.assumptionSetId);
    const failure = set && describeProblems(withAssumptions(record.input, set.assumptions));
    return failure ? { ...entry, proposal: { failure } } : entry;
  }

  async function refresh(): Promise<void> {
    const path = project.project?.path;
    const read = await service.listBook();
    if (path === project.project?.path) entries.value = read.map(inTheFormsWords);
  }

  function cancel(): void {
    job.value?.controller.abort();
  }

  async function solve(withProposals: boolean): Promise<void> {
    cancel();
    const controller = new AbortController();
    const isCurrent = (): boolean => job.value?.controller === controller;
    job.value = { proposals: withProposals, controller };
    let refreshedAt = performance.now();
    function onProgress(progress: Progress): void {
      if (job.value && isCurrent()) job.value = { ...job.value, progress };
      if (performance.now() - refreshedAt < REFRESH_MS) return;
      refreshedAt = performance.now();
      refresh().catch(() => {});
    }
    try {
      await saving.flush();
      await service.solveBook({ proposals: withProposals }, { signal: controller.signal, onProgress });
    } catch (error) {
      if (!isCancellation(error)) notices.showError(error, 'The book was not solved to the end.');
    }
    await refresh().finally(() => isCurrent() && (job.value = undefined));
  }

  /** Lists the book, and works out the figures of any plans that are new or have been edited. */
  async function open(): Promise<void> {
    await saving.flush();
    await refresh();
    if (missingCount.value > 0 && !job.value) await solve(false);
  }

  async function accept(): Promise<void> {
    const count = await saving.changeProject(() => service.acceptBook());
    await refresh();
    if (count > 0)
      notices.show({ text: `The new assumptions are in the plans of ${countOf(count, 'client')}.` });
  }

  /** What is listed, in its order. */
  async function exportListed(format: BookFormat): Promise<void> {
    const bytes = await service.exportBook({ format, table: bookSheet(listed.value) });
    const saved = await saveFile({
      name: safeFileName(`${project.project?.name} book`, `.${format}`),
      bytes,
    });
    if (saved) notices.show({ text: `Exported ${saved}.` });
  }

  watch(
    () => project.project?.path,
    () => {
      cancel();
      entries.value = undefined;
      search.value = '';
      filter.value = 'all';
    },
  );

  return {
    entries,
    listed,
    proposals,
    missingCount,
    search,
    filter,
    order,
    job,
    open,
    refresh,
    solve,
    cancel,
    accept,
    exportListed,
  };
});
