import { watch } from 'vue';
import type { Command } from '../../engine/contract/desktop.ts';
import { finishTyping } from '../controls/typing.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useSavingStore } from '../stores/saving.ts';
import { useSessionStore } from '../stores/session.ts';
import { desktop, onClosing, onCommand } from '../transport/desktop.ts';
import { readFile } from '../transport/files.ts';
import { runCommand, type CommandName } from './commands.ts';
import { addScenarioFrom } from './scenario-files.ts';
import { commandFor } from './shortcuts.ts';

const isDialogOpen = (): boolean => document.querySelector('[role="dialog"]') !== null;

/** Undo in the plan's form undoes the plan. In any other field it is the field's own. */
function belongsToField(command: CommandName): boolean {
  const field = document.activeElement?.closest('input:not([type]), input[type="text"], textarea');
  return (command === 'undo' || command === 'redo') && !!field && !field.closest('[data-pane="plan"]');
}

function pressKey(event: KeyboardEvent): void {
  const command = commandFor(event);
  if (!command || isDialogOpen() || belongsToField(command)) return;
  event.preventDefault();
  void runCommand(command);
}

function chooseFromMenu(command: Command): void {
  if (command.name === 'open-path') {
    finishTyping();
    useSessionStore().openProject(command.path).catch(useNoticesStore().showError);
  } else if (belongsToField(command.name)) document.execCommand(command.name);
  else if (!isDialogOpen()) void runCommand(command.name);
}

/** A dropped file would otherwise replace the page. */
function drop(event: DragEvent): void {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0 || event.defaultPrevented) return;
  event.preventDefault();
  if (isDialogOpen()) return;
  const notices = useNoticesStore();
  for (const file of files) {
    if (/\.json$/i.test(file.name)) readFile(file).then(addScenarioFrom, notices.showError);
    else notices.show({ text: `Only a scenario’s .json file can be dropped here, not ${file.name}.` });
  }
}

/** Connects the keyboard, the native menu and the window's closing to the stores. */
export function listenToWindow(): void {
  const saving = useSavingStore();
  window.addEventListener('keydown', pressKey);
  window.addEventListener(
    'dragover',
    (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault(),
  );
  window.addEventListener('drop', drop);
  onCommand(chooseFromMenu);
  onClosing(() => {
    finishTyping();
    return saving.flush();
  });
  if (desktop) {
    const { reportUnsavedWork } = desktop;
    watch(
      () => saving.status !== 'saved',
      (hasUnsavedWork) => reportUnsavedWork(hasUnsavedWork).catch(() => {}),
    );
    return;
  }
  window.addEventListener('beforeunload', (event) => {
    finishTyping();
    if (saving.status === 'failed') event.preventDefault();
  });
}
