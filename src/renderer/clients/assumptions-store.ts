import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { groupBy } from '../../core/group-by.ts';
import {
  assumptionsOf,
  hasAssumptions,
  parseAssumptions,
  withAssumptions,
  type Assumptions,
} from '../../core/model/assumptions/assumptions.ts';
import { countOf } from '../../core/presentation/book/wording.ts';
import { localDay } from '../../core/studies/review/dates.ts';
import { safeFileName } from '../../core/text/file-name.ts';
import { parseJsonFile } from '../../core/text/json.ts';
import { isSameName } from '../../core/text/same-name.ts';
import type { AssumptionSet } from '../../engine/contract/clients.ts';
import { blankScenario } from '../plan/inputs.ts';
import { unusedName } from '../plan/names.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useProjectStore } from '../stores/project.ts';
import { useSavingStore } from '../stores/saving.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { pickFile, saveFile } from '../transport/files.ts';
import { service } from '../transport/service.ts';

/** A set in the dialog. The project has none of it until it is saved. */
export interface EditedSet {
  /** Of the set that it replaces. */
  id?: string;
  assumptions: Assumptions;
  /** The file that it came from. */
  fileName?: string;
}

export const useAssumptionsStore = defineStore('assumptions', () => {
  const project = useProjectStore();
  const saving = useSavingStore();
  const scenarios = useScenariosStore();
  const notices = useNoticesStore();

  const sets = computed(() => project.project?.assumptionSets ?? []);
  const editing = shallowRef<EditedSet>();
  /** The set that the scenario on show follows. */
  const followed = computed(() => sets.value.find(({ id }) => id === scenarios.current?.assumptionSetId));
  /** Whether that set has changed since the scenario took its assumptions. */
  const isBehind = computed(
    () =>
      !!followed.value && !!scenarios.input && !hasAssumptions(scenarios.input, followed.value.assumptions),
  );

  /** From the assumptions of the scenario on show. */
  function startNew(): void {
    const taken = sets.value.map(({ assumptions }) => assumptions.name);
    const name = unusedName('House view', taken);
    editing.value = { assumptions: assumptionsOf(scenarios.input ?? blankScenario(), name, localDay()) };
  }

  async function save({ id, assumptions }: EditedSet): Promise<void> {
    await saving.changeProject(() => service.saveAssumptionSet({ id, assumptions }));
  }

  /** Opens the file's set in the dialog, in place of any set of its name. */
  async function importSet(): Promise<void> {
    const file = await pickFile({ name: 'Assumptions', extensions: ['json'] });
    if (!file) return;
    try {
      const { value, doubt } = parseJsonFile(file.bytes);
      const assumptions = parseAssumptions(value, file.name.replace(/\.json$/i, ''));
      const namesake = sets.value.find((set) => isSameName(set.assumptions.name, assumptions.name));
      editing.value = { id: namesake?.id, assumptions, fileName: file.name };
      if (doubt) notices.show({ text: `${file.name}: ${doubt}` });
    } catch (error) {
      notices.showError(error, `${file.name} was not imported.\n`);
    }
  }

  async function exportSet({ assumptions }: AssumptionSet): Promise<void> {
    const bytes = new TextEncoder().encode(`${JSON.stringify(assumptions, null, 2)}\n`);
    const saved = await saveFile({ name: safeFileName(assumptions.name, '.json'), bytes });
    if (saved) notices.show({ text: `Exported ${saved}.` });
  }

  /** The scenario on show takes a set's assumptions now, as one step of undo. Without a set, it keeps them as its own. */
  function followNow(set: AssumptionSet | undefined): void {
    const { input } = scenarios;
    if (input)
      scenarios.edit({
        assumptionSetId: set?.id,
        input: set ? withAssumptions(input, set.assumptions) : input,
      });
  }

  /** Their plans stay as they are until the book is accepted. */
  async function followLater({ id, assumptions }: AssumptionSet, scenarioIds: string[]): Promise<void> {
    const wanted = new Set(scenarioIds);
    const moved = scenarios.records.filter((record) => wanted.has(record.id));
    const undo = (): Promise<void> =>
      saving.changeProject(async () => {
        for (const [formerId, group] of groupBy(moved, ({ assumptionSetId }) => assumptionSetId))
          await service.followAssumptionSet({ id: formerId, scenarioIds: group.map((record) => record.id) });
      });
    await saving.changeProject(() => service.followAssumptionSet({ id, scenarioIds }));
    notices.show({
      text: `“${assumptions.name}” is now followed by ${countOf(moved.length, 'plan')}.`,
      action: { label: 'Undo', run: undo },
    });
  }

  return {
    sets,
    editing,
    followed,
    isBehind,
    startNew,
    save,
    importSet,
    exportSet,
    followNow,
    followLater,
    erase: (id: string) => saving.changeProject(() => service.eraseAssumptionSet({ id })),
  };
});
