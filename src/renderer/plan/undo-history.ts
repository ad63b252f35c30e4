const MOST_STEPS = 200;
const SAME_EDIT_MS = 2500;

/** The states on either side of the present one, each list with the nearest last. */
export interface UndoHistory<State> {
  past: State[];
  future: State[];
  latest?: Edit;
}

export interface Edit {
  /** Quick successive edits of one field are undone together. */
  field?: string;
  timeMs: number;
}

export const NOTHING_TO_UNDO: UndoHistory<never> = { past: [], future: [] };

export function recorded<State>(history: UndoHistory<State>, before: State, edit: Edit): UndoHistory<State> {
  const { past, latest } = history;
  const continues =
    edit.field !== undefined && edit.field === latest?.field && edit.timeMs - latest.timeMs < SAME_EDIT_MS;
  return { past: continues ? past : [...past, before].slice(-MOST_STEPS), future: [], latest: edit };
}

/** Nothing where there is no step in that direction. */
export function travelled<State>(
  history: UndoHistory<State>,
  present: State,
  direction: 'past' | 'future',
): { history: UndoHistory<State>; state: State } | undefined {
  const { past, future } = history;
  const state = history[direction].at(-1);
  if (state === undefined) return undefined;
  return direction === 'past'
    ? { state, history: { past: past.slice(0, -1), future: [...future, present] } }
    : { state, history: { past: [...past, present], future: future.slice(0, -1) } };
}
