import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { FieldPath } from '../../core/input-error.ts';
import { checkScenario } from '../../core/model/scenario/parse.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { cautionsOf } from '../../core/presentation/advice/cautions.ts';
import { aimOfBookmark } from '../../core/studies/choice/bookmark.ts';
import { canonicalJson } from '../../core/text/canonical-json.ts';
import type {
  DeletedScenario,
  NewScenario,
  Project,
  ScenarioRecord,
} from '../../engine/contract/projects.ts';
import { withValue } from '../plan/field-path.ts';
import { scenarioName, unusedName } from '../plan/names.ts';
import {
  EMPTY_HISTORY,
  nextStep,
  withoutSteps,
  withStep,
  withStepReversed,
  type Direction,
  type Step,
  type UndoHistory,
} from '../plan/undo-history.ts';
import { service } from '../transport/service.ts';
import { useNoticesStore, type Notice } from './notices.ts';
import { useProjectStore } from './project.ts';
import { useSavingStore } from './saving.ts';

/** What an edit changes, and undo puts back. */
type Editable = Pick<ScenarioRecord, 'input' | 'assumptionSetId'>;

const editableOf = ({ input, assumptionSetId }: Editable): Editable => ({ input, assumptionSetId });

/** The project's scenarios as their author writes them. An input is plain data, replaced and never changed. */
export const useScenariosStore = defineStore('scenarios', () => {
  const project = useProjectStore();
  const saving = useSavingStore();
  const notices = useNoticesStore();

  const records = shallowRef<ScenarioRecord[]>([]);
  /** Latest first. */
  const deleted = shallowRef<DeletedScenario[]>([]);
  const currentId = ref<string>();
  const history = shallowRef<UndoHistory<Editable>>(EMPTY_HISTORY);
  const undoOffers = new Map<string, Notice>();
  let queue: Promise<unknown> = Promise.resolve();

  const recordOf = (id: string | undefined): ScenarioRecord | undefined =>
    records.value.find((record) => record.id === id);
  const current = computed(() => recordOf(currentId.value));
  const input = computed(() => current.value?.input);
  const checked = computed(() => input.value && checkScenario(input.value));
  /** With its defaults filled in. Missing while the input has problems. */
  const scenario = computed(() => checked.value?.value);
  const problems = computed(() => checked.value?.problems ?? []);
  const cautions = computed(() => (scenario.value ? cautionsOf(scenario.value) : []));
  const canUndo = computed(() => nextStep(history.value, 'undo', currentId.value) !== undefined);
  const canRedo = computed(() => nextStep(history.value, 'redo', currentId.value) !== undefined);

  /** Changes to the list run one at a time, so that a double click or a held key cannot interleave two. */
  function inTurn<Args extends unknown[]>(change: (...args: Args) => Promise<void>): typeof change {
    return (...args) => {
      const done = queue.then(() => change(...args));
      queue = done.catch(() => {});
      return done;
    };
  }

  function select(id: string | undefined): void {
    currentId.value = id;
    project.saveSetting('scenario', id);
  }

  /** Undo must not silently take back a review, accepted assumptions or another window's edit. */
  function forgetStepsChangedElsewhere(next: ScenarioRecord[], nextDeleted: DeletedScenario[]): void {
    const ids = new Set([...history.value.undo, ...history.value.redo].map(({ id }) => id));
    const isUnchanged = (id: string): boolean => {
      const [mine, stored] = [recordOf(id), next.find((record) => record.id === id)];
      if (!mine) return nextDeleted.some((other) => other.id === id);
      return stored !== undefined && canonicalJson(editableOf(mine)) === canonicalJson(editableOf(stored));
    };
    const changed = new Set([...ids].filter((id) => !isUnchanged(id)));
    history.value = withoutSteps(history.value, ({ id }) => changed.has(id));
  }

  function adopt(opened: Project | undefined): void {
    const next = (opened?.scenarios ?? []).map(saving.latestOf);
    deleted.value = opened?.deletedScenarios ?? [];
    forgetStepsChangedElsewhere(next, deleted.value);
    records.value = next;
    const wanted = [currentId.value, project.setting<string>('scenario')];
    currentId.value = wanted.find(recordOf) ?? next.at(0)?.id;
  }
  watch(() => project.project, adopt, { immediate: true, flush: 'sync' });

  function store(record: ScenarioRecord): void {
    records.value = records.value.map((other) => (other.id === record.id ? record : other));
    void saving.save(record);
  }

  /** One step of undo, which goes on while the same `field` is being typed in. */
  function edit(changes: Partial<Editable>, field?: string): void {
    const record = current.value;
    if (!record || project.readOnly) return;
    const typing = field === undefined ? undefined : { field, timeMs: Date.now() };
    const step: Step<Editable> = { kind: 'edited', id: record.id, before: editableOf(record), typing };
    history.value = withStep(history.value, step);
    store({ ...record, ...changes });
  }

  function replace(next: ScenarioInput, field?: string): void {
    if (next !== input.value) edit({ input: next }, field);
  }

  function set(path: FieldPath, value: unknown): void {
    const isTyped = typeof value === 'string' || typeof value === 'number';
    if (input.value) replace(withValue(input.value, path, value), isTyped ? path.join('.') : undefined);
  }

  /** Adds a scenario under a name that its client does not use yet, and shows it. The default is the client on show. */
  async function create(
    wanted: ScenarioInput,
    place: Omit<NewScenario, 'input'> = { clientId: current.value?.clientId },
  ): Promise<void> {
    const siblings = records.value.filter(({ clientId }) => clientId === place.clientId);
    const taken = siblings.map((record) => record.input.name);
    const named = { ...wanted, name: unusedName(scenarioName(wanted), taken) };
    const record = await service.createScenario({ ...place, input: named });
    saving.rememberPaused({ id: record.id, input: named });
    const position = records.value.findIndex(({ id }) => id === place.afterId) + 1 || records.value.length;
    // The project may have been read again meanwhile.
    if (!recordOf(record.id)) records.value = records.value.toSpliced(position, 0, saving.latestOf(record));
    history.value = withStep(history.value, { kind: 'added', id: record.id });
    select(record.id);
  }

  async function duplicate(id: string): Promise<void> {
    const original = recordOf(id);
    if (!original) return;
    const { clientId, assumptionSetId } = original;
    // An older project keeps the choice of a policy in its settings.
    const aim = original.input.aim ?? aimOfBookmark(project.setting(`point:${id}`));
    await create({ ...original.input, ...(aim && { aim }) }, { afterId: id, clientId, assumptionSetId });
  }

  async function moveToDeleted({ id, clientId }: ScenarioRecord): Promise<void> {
    await saving.flush();
    const entry = await service.deleteScenario({ id });
    const position = records.value.findIndex((record) => record.id === id);
    const others = records.value.filter((record) => record.id !== id);
    const nearestFirst = [...others.slice(position), ...others.slice(0, position).reverse()];
    const neighbour = nearestFirst.find((record) => record.clientId === clientId) ?? nearestFirst.at(0);
    records.value = others;
    deleted.value = [entry, ...deleted.value.filter((other) => other.id !== id)];
    if (currentId.value === id) select(neighbour?.id);
  }

  function withdrawUndoOffer(id: string): void {
    const offer = undoOffers.get(id);
    if (offer) notices.dismiss(offer);
    undoOffers.delete(id);
  }

  async function bringBack(id: string): Promise<void> {
    await service.restoreScenario({ id });
    withdrawUndoOffer(id);
    project.project = await service.currentProject();
    select(id);
  }

  async function restore(id: string): Promise<void> {
    await bringBack(id);
    history.value = withoutSteps(history.value, (step) => step.kind === 'deleted' && step.id === id);
  }

  async function remove(id: string): Promise<void> {
    const record = recordOf(id);
    if (!record) return;
    await moveToDeleted(record);
    history.value = withStep(history.value, { kind: 'deleted', id });
    const action = { label: 'Undo', run: () => inTurn(restore)(id) };
    const offer = { text: `Deleted “${scenarioName(record.input)}”.`, action };
    undoOffers.set(id, offer);
    notices.show(offer);
  }

  async function erase(ids: string[]): Promise<void> {
    await service.eraseScenarios({ ids });
    for (const id of ids) {
      saving.forget(id);
      withdrawUndoOffer(id);
    }
    deleted.value = deleted.value.filter(({ id }) => !ids.includes(id));
    history.value = withoutSteps(history.value, ({ id }) => ids.includes(id));
  }

  async function reverse(direction: Direction): Promise<void> {
    const step = nextStep(history.value, direction, currentId.value);
    const record = current.value;
    if (!step) return;
    const { id } = step;
    const finish = (opposite: Step<Editable>): void => {
      history.value = withStepReversed(history.value, direction, step, opposite);
    };
    if (step.kind === 'deleted') {
      await bringBack(id);
      finish({ kind: 'added', id });
    } else if (record && step.kind === 'added') {
      await moveToDeleted(record);
      finish({ kind: 'deleted', id });
    } else if (record && step.kind === 'edited') {
      finish({ kind: 'edited', id, before: editableOf(record) });
      store({ ...record, ...step.before });
    }
  }

  return {
    records,
    deleted,
    currentId,
    current,
    input,
    scenario,
    problems,
    cautions,
    canUndo,
    canRedo,
    select,
    edit,
    replace,
    set,
    undo: inTurn(() => reverse('undo')),
    redo: inTurn(() => reverse('redo')),
    create: inTurn(create),
    duplicate: inTurn(duplicate),
    remove: inTurn(remove),
    restore: inTurn(restore),
    erase: inTurn(erase),
  };
});
