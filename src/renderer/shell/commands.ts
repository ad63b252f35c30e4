import { nextTick } from 'vue';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import type { MenuCommand } from '../../engine/contract/desktop.ts';
import { finishTyping } from '../controls/typing.ts';
import { focusField } from '../editor/form.ts';
import { useExportStore } from '../export/export-store.ts';
import { useReviewDialogsStore } from '../review/dialogs-store.ts';
import { useAnalysisStore } from '../scheme/analysis-store.ts';
import { saveSchemeFile } from '../scheme/scheme-files.ts';
import { useSchemesStore } from '../scheme/schemes-store.ts';
import { useClientsStore } from '../stores/clients.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { useSessionStore } from '../stores/session.ts';
import { exportScenario, importScenario, placeOfNewScenario } from './scenario-files.ts';

export type CommandName =
  | MenuCommand
  | 'previous-scenario'
  | 'next-scenario'
  | 'toggle-sidebar'
  | 'toggle-editor'
  | 'next-pane'
  | 'show-shortcuts';

/** Adds a scenario, and leaves the planner at its name. */
export async function startWith(input: ScenarioInput): Promise<void> {
  await useScenariosStore().create(input, placeOfNewScenario());
  Object.assign(useLayoutStore(), {
    page: undefined,
    showsEditor: true,
    isDrawerOpen: false,
    asksQuestion: false,
  });
  // A dialog that closes gives the focus back in a task of its own.
  await nextTick();
  setTimeout(() => focusField(['name']));
}

/** The new scenario, whether started or imported, belongs to that client or to none. */
export function askForNewScenario(clientId?: string): void {
  Object.assign(useLayoutStore(), { asksQuestion: true, newScenarioClientId: clientId });
}

async function duplicateScenario(): Promise<void> {
  const { currentId, duplicate } = useScenariosStore();
  if (currentId !== undefined) await duplicate(currentId);
}

/** Text that a field could not read is not in the plan, so the result would not be for what is on screen. */
async function optimise(): Promise<void> {
  await nextTick();
  const unread = document.querySelector<HTMLElement>('[data-pane="plan"] [data-unread]');
  if (!unread) return useRunStore().optimise();
  useLayoutStore().showsEditor = true;
  await nextTick();
  unread.focus();
}

function stepThroughScenarios(step: number): void {
  const { currentId, select } = useScenariosStore();
  const { clients, scenariosOf } = useClientsStore();
  const records = [undefined, ...clients.map(({ id }) => id)].flatMap(scenariosOf);
  const index = records.findIndex(({ id }) => id === currentId);
  select(records.at((index + step) % records.length)?.id);
}

function toggle(pane: 'showsSidebar' | 'showsEditor' | 'showsShortcuts'): void {
  const layout = useLayoutStore();
  layout[pane] = !layout[pane];
}

function focusNextPane(): void {
  const panes = [...document.querySelectorAll<HTMLElement>('[data-pane]')].filter(
    (pane) => pane.offsetParent,
  );
  const index = panes.findIndex((pane) => pane.contains(document.activeElement));
  // A control that goes away by itself would take the focus with it.
  const lasting = ':is(button, input):enabled:not([data-temporary])';
  panes[(index + 1) % panes.length].querySelector<HTMLElement>(lasting)?.focus();
}

const COMMANDS: Record<CommandName, () => unknown> = {
  'new-project': () => useSessionStore().choose('new'),
  'open-project': () => useSessionStore().choose('open'),
  'save-copy': () => useSessionStore().choose('copy'),
  'new-scenario': () => askForNewScenario(),
  'show-book': () => useLayoutStore().showPage('book'),
  'duplicate-scenario': duplicateScenario,
  'import-scenario': importScenario,
  'export-scenario': exportScenario,
  'export-report': () => useExportStore().openReport(),
  'export-letter': () => useReviewDialogsStore().openLetter(),
  review: () => useReviewDialogsStore().openReview(),
  'edit-firm': () => useReviewDialogsStore().openFirm(),
  'previous-scenario': () => stepThroughScenarios(-1),
  'next-scenario': () => stepThroughScenarios(1),
  undo: () => useScenariosStore().undo(),
  redo: () => useScenariosStore().redo(),
  optimise,
  cancel: () => useRunStore().cancel(),
  'toggle-sidebar': () => toggle('showsSidebar'),
  'toggle-editor': () => toggle('showsEditor'),
  'next-pane': focusNextPane,
  'show-shortcuts': () => toggle('showsShortcuts'),
};

/** What these do in place of the above while a scheme is on show. */
const SCHEME_COMMANDS: Partial<typeof COMMANDS> = {
  undo: () => useSchemesStore().reverse('undo'),
  redo: () => useSchemesStore().reverse('redo'),
  optimise: () => useAnalysisStore().analyse(),
  cancel: () => useAnalysisStore().cancel(),
  'export-report': () => useAnalysisStore().exportAs('pdf'),
  'export-scenario': () => saveSchemeFile(useSchemesStore().current),
  'toggle-editor': COMMANDS['toggle-editor'],
};

const CHANGING: CommandName[] = ['new-scenario', 'duplicate-scenario', 'import-scenario', 'optimise'];

/** These act on the current scenario, so another page gives way to it first. */
const ABOUT_THE_SCENARIO: CommandName[] = [
  'duplicate-scenario',
  'export-report',
  'export-letter',
  'export-scenario',
  'review',
  'previous-scenario',
  'next-scenario',
  'optimise',
];

/** Whether a command is still to run, once what it acts on is in sight. */
function bringIntoSight(name: CommandName): boolean {
  const layout = useLayoutStore();
  if (!layout.page) return true;
  if (name === 'undo' || name === 'redo') return false;
  if (name === 'toggle-editor') layout.showsEditor = false;
  if (name === 'toggle-editor' || ABOUT_THE_SCENARIO.includes(name)) layout.showPage();
  return true;
}

function offerCopy(): void {
  useNoticesStore().show({
    text: 'This project is read-only. To do that, work on a copy.',
    action: { label: 'Save a copy…', run: COMMANDS['save-copy'] },
  });
}

/** The same from a button, a key or the native menu. */
export async function runCommand(name: CommandName): Promise<void> {
  try {
    finishTyping();
    if (useProjectStore().readOnly && CHANGING.includes(name)) offerCopy();
    else if (useLayoutStore().page === 'scheme' && SCHEME_COMMANDS[name]) await SCHEME_COMMANDS[name]();
    else if (bringIntoSight(name)) await COMMANDS[name]();
  } catch (error) {
    useNoticesStore().showError(error);
  }
}
