import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { checkScheme, type SchemeInput } from '../../core/scheme/scenario.ts';
import type { MemberSource, SchemeRecord } from '../../engine/contract/schemes.ts';
import { unusedName } from '../plan/names.ts';
import {
  EMPTY_HISTORY,
  nextStep,
  withStep,
  withStepReversed,
  type Direction,
  type UndoHistory,
} from '../plan/undo-history.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useProjectStore } from '../stores/project.ts';
import { useSavingStore } from '../stores/saving.ts';
import { service } from '../transport/service.ts';
import { schemeName } from './edits.ts';

/** The project's schemes as their author writes them. Each edit is saved at once. */
export const useSchemesStore = defineStore('schemes', () => {
  const project = useProjectStore();
  const layout = useLayoutStore();
  const notices = useNoticesStore();
  const saving = useSavingStore();

  const records = shallowRef<SchemeRecord[]>([]);
  const currentId = ref<number>();
  const history = shallowRef<UndoHistory<SchemeInput>>(EMPTY_HISTORY);
  /** Counts the changes made in this window. */
  const edits = ref(0);
  /** Edits that the project does not have yet, by scheme. Reading the project again must not undo them. */
  const unsaved = new Map<number, SchemeInput>();

  const current = computed(() => records.value.find(({ id }) => id === currentId.value));
  const checked = computed(() => current.value && checkScheme(current.value.input));
  /** With its defaults filled in. Missing while the input has problems. */
  const scheme = computed(() => checked.value?.value);
  const problems = computed(() => checked.value?.problems ?? []);
  const canReverse = (direction: Direction): boolean =>
    nextStep(history.value, direction, String(currentId.value)) !== undefined;

  async function list(): Promise<void> {
    const [before, path] = [records.value, project.project?.path];
    const listed = await service.listSchemes();
    if (path !== project.project?.path) return;
    // A change made meanwhile is newer than the list.
    if (before !== records.value) return list();
    records.value = listed.map((record) => ({ ...record, input: unsaved.get(record.id) ?? record.input }));
    if (!current.value && layout.page === 'scheme') layout.showPage();
  }

  const refresh = (): Promise<void> => list().catch(notices.showError);

  watch(
    () => project.project,
    (now, before) => {
      if (now?.path !== before?.path)
        [records.value, currentId.value, history.value] = [[], undefined, EMPTY_HISTORY];
      if (now) void refresh();
    },
    { immediate: true, flush: 'sync' },
  );

  function show(id: number): void {
    currentId.value = id;
    layout.showPage('scheme');
  }

  function update(id: number, changes: Partial<SchemeRecord>): void {
    records.value = records.value.map((record) => (record.id === id ? { ...record, ...changes } : record));
    edits.value++;
  }

  function save(id: number, input: SchemeInput): void {
    update(id, { input });
    unsaved.set(id, input);
    async function write(): Promise<void> {
      await service.saveScheme({ id, input });
      if (unsaved.get(id) === input) unsaved.delete(id);
    }
    void saving.saveEdit(`scheme:${id}`, { write });
  }

  /** Quick successive edits of one `field` are undone together. */
  function replace(input: SchemeInput, field?: string): void {
    if (!current.value || input === current.value.input) return;
    const { id, input: before } = current.value;
    const typing = field === undefined ? undefined : { field, timeMs: performance.now() };
    history.value = withStep(history.value, { kind: 'edited', id: String(id), before, typing });
    save(id, input);
  }

  function reverse(direction: Direction): void {
    const step = nextStep(history.value, direction, String(currentId.value));
    if (!current.value || step?.kind !== 'edited') return;
    const { id, input: before } = current.value;
    history.value = withStepReversed(history.value, direction, step, { kind: 'edited', id: step.id, before });
    save(id, step.before);
  }

  async function create(wanted: SchemeInput): Promise<void> {
    const name = unusedName(
      schemeName(wanted),
      records.value.map(({ input }) => input.name),
    );
    const record = await service.createScheme({ input: { ...wanted, name } });
    records.value = [...records.value.filter(({ id }) => id !== record.id), record];
    show(record.id);
  }

  async function remove(id: number): Promise<void> {
    await service.deleteScheme({ id });
    saving.forget(`scheme:${id}`);
    unsaved.delete(id);
    records.value = records.value.filter((record) => record.id !== id);
    if (currentId.value === id && layout.page === 'scheme') layout.showPage();
  }

  const noteImport = (id: number, source: MemberSource): void => update(id, { source });

  return {
    records,
    current,
    scheme,
    problems,
    edits,
    canReverse,
    refresh,
    show,
    replace,
    reverse,
    create,
    remove,
    noteImport,
  };
});
