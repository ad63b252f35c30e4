import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, shallowRef, watch } from 'vue';
import type { FieldPath } from '../../core/input-error.ts';
import { checkScenario } from '../../core/model/scenario/parse.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { cautionsOf } from '../../core/presentation/advice/cautions.ts';
import type { Project, ScenarioRecord } from '../../engine/contract/projects.ts';
import { withValue } from '../plan/field-path.ts';
import { scenarioName, unusedName } from '../plan/names.ts';
import { NOTHING_TO_UNDO, recorded, travelled, type UndoHistory } from '../plan/undo-history.ts';
import { service } from '../transport/service.ts';
import { useNoticesStore, type Notice } from './notices.ts';
import { useProjectStore } from './project.ts';
import { useSavingStore } from './saving.ts';

interface Deletion {
  id: string;
  position: number;
  notice: Notice;
}

/** The project's scenarios as their author writes them. An input is plain data, replaced and never changed. */
export const useScenariosStore = defineStore('scenarios', () => {
  const project = useProjectStore();
  const saving = useSavingStore();
  const notices = useNoticesStore();

  const records = shallowRef<ScenarioRecord[]>([]);
  const currentId = ref<string>();
  const undoHistories = shallowReactive(new Map<string | undefined, UndoHistory<ScenarioInput>>());

  /** Deletions since the last edit, which undo takes back first. */
  const deletions = shallowRef<Deletion[]>([]);

  const input = computed(() => records.value.find(({ id }) => id === currentId.value)?.input);
  const checked = computed(() => input.value && checkScenario(input.value));
  /** With its defaults filled in. Missing while the input has problems. */
  const scenario = computed(() => checked.value?.value);
  const problems = computed(() => checked.value?.problems ?? []);
  const cautions = computed(() => (scenario.value ? cautionsOf(scenario.value) : []));
  const history = computed(() => undoHistories.get(currentId.value) ?? NOTHING_TO_UNDO);
  const canUndo = computed(() => deletions.value.length + history.value.past.length > 0);
  const canRedo = computed(() => history.value.future.length > 0);

  function select(id: string | undefined): void {
    currentId.value = id;
    project.saveSetting('scenario', id);
  }

  function adopt(opened: Project | undefined): void {
    if (!opened) {
      undoHistories.clear();
      deletions.value = [];
    }
    records.value = (opened?.scenarios ?? []).map(saving.latestOf);
    const ids = records.value.map(({ id }) => id);
    const wanted = [currentId.value, project.setting<string>('scenario')];
    currentId.value = wanted.find((id) => id !== undefined && ids.includes(id)) ?? ids[0];
  }
  watch(() => project.project, adopt, { immediate: true, flush: 'sync' });

  function store(record: ScenarioRecord): void {
    records.value = records.value.map((other) => (other.id === record.id ? record : other));
    deletions.value = [];
    void saving.save(record);
  }

  /** One step of undo, which goes on while the same `field` is being typed in. */
  function replace(next: ScenarioInput, field?: string): void {
    const id = currentId.value;
    if (id === undefined || !input.value || next === input.value || project.readOnly) return;
    undoHistories.set(id, recorded(history.value, input.value, { field, timeMs: Date.now() }));
    store({ id, input: next });
  }

  function set(path: FieldPath, value: unknown): void {
    const isTyped = typeof value === 'string' || typeof value === 'number';
    if (input.value) replace(withValue(input.value, path, value), isTyped ? path.join('.') : undefined);
  }

  function travel(direction: 'past' | 'future'): void {
    const id = currentId.value;
    const step = input.value && travelled(history.value, input.value, direction);
    if (id === undefined || !step) return;
    undoHistories.set(id, step.history);
    store({ id, input: step.state });
  }

  function insert(record: ScenarioRecord, position: number): void {
    records.value = records.value.toSpliced(position, 0, saving.latestOf(record));
    select(record.id);
  }

  /** Adds a scenario under an unused name, and shows it. */
  async function create(wanted: ScenarioInput, position = records.value.length): Promise<void> {
    const taken = records.value.map((record) => record.input.name);
    const named = { ...wanted, name: unusedName(scenarioName(wanted), taken) };
    const record = await service.createScenario({ input: named, position });
    saving.rememberPaused({ id: record.id, input: named });
    insert(record, position);
  }

  async function duplicate(id: string): Promise<void> {
    const position = records.value.findIndex((record) => record.id === id);
    await create(records.value[position].input, position + 1);
  }

  async function remove(id: string): Promise<void> {
    await saving.flush();
    await service.deleteScenario({ id });
    saving.forget(id);
    const position = records.value.findIndex((record) => record.id === id);
    const name = scenarioName(records.value[position].input);
    records.value = records.value.toSpliced(position, 1);
    if (currentId.value === id) select((records.value[position] ?? records.value.at(-1))?.id);
    const action = { label: 'Undo', run: () => restore(deletion) };
    const deletion: Deletion = { id, position, notice: { text: `Deleted “${name}”.`, action } };
    deletions.value = [...deletions.value, deletion];
    notices.show(deletion.notice);
  }

  async function restore(deletion: Deletion): Promise<void> {
    deletions.value = deletions.value.filter((other) => other !== deletion);
    notices.dismiss(deletion.notice);
    insert(await service.restoreScenario({ id: deletion.id }), deletion.position);
  }

  async function undo(): Promise<void> {
    const deletion = deletions.value.at(-1);
    if (deletion) await restore(deletion);
    else travel('past');
  }

  return {
    records,
    currentId,
    input,
    scenario,
    problems,
    cautions,
    canUndo,
    canRedo,
    select,
    replace,
    set,
    undo,
    redo: () => travel('future'),
    create,
    duplicate,
    remove,
  };
});
