import type { CommandName } from './commands.ts';

interface Shortcut {
  command: CommandName;
  /** "Mod" is ⌘ on a Mac and Ctrl elsewhere. */
  keys: string;
  /** Missing for a second way to do the same. */
  label?: string;
}

export const SHORTCUTS: Shortcut[] = [
  { command: 'optimise', keys: 'Mod+Enter', label: 'Optimise' },
  { command: 'cancel', keys: 'Mod+.', label: 'Cancel the run' },
  { command: 'undo', keys: 'Mod+Z', label: 'Undo' },
  { command: 'redo', keys: 'Mod+Shift+Z', label: 'Redo' },
  { command: 'redo', keys: 'Mod+Y' },
  { command: 'duplicate-scenario', keys: 'Mod+D', label: 'Duplicate the scenario' },
  { command: 'previous-scenario', keys: 'Alt+PageUp', label: 'Previous scenario' },
  { command: 'next-scenario', keys: 'Alt+PageDown', label: 'Next scenario' },
  { command: 'open-project', keys: 'Mod+O', label: 'Open a project' },
  { command: 'save-copy', keys: 'Mod+Shift+S', label: 'Save a copy' },
  { command: 'toggle-sidebar', keys: 'Mod+B', label: 'Show or hide the scenarios' },
  { command: 'toggle-editor', keys: 'Mod+Shift+B', label: 'Show or hide the plan' },
  { command: 'next-pane', keys: 'F6', label: 'Next pane' },
  { command: 'show-shortcuts', keys: 'F1', label: 'This list' },
];

const IS_MAC = navigator.userAgent.includes('Macintosh');

export function commandFor(event: KeyboardEvent): CommandName | undefined {
  const held = { Mod: IS_MAC ? event.metaKey : event.ctrlKey, Alt: event.altKey, Shift: event.shiftKey };
  const modifiers = Object.entries(held).flatMap(([name, isHeld]) => (isHeld ? [name] : []));
  const keys = [...modifiers, event.key].join('+').toLowerCase();
  return SHORTCUTS.find((shortcut) => shortcut.keys.toLowerCase() === keys)?.command;
}

/** As this computer's keyboard names them. */
export function keysOf(command: CommandName): string | undefined {
  return SHORTCUTS.find((shortcut) => shortcut.command === command)?.keys.replace(
    'Mod',
    IS_MAC ? '⌘' : 'Ctrl',
  );
}
