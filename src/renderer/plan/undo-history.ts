const MOST_STEPS = 500;
const SAME_EDIT_MS = 2500;

/** Something that happened to a scenario. Taking it back is a step too, which redo then takes back. */
export type Step<State> =
  | { kind: 'added'; id: string }
  | { kind: 'deleted'; id: string }
  | {
      kind: 'edited';
      id: string;
      before: State;
      /** Quick successive edits of one field are undone together. */
      typing?: { field: string; timeMs: number };
    };

/** The steps of all scenarios. Each list has its latest last. */
export interface UndoHistory<State> {
  undo: Step<State>[];
  redo: Step<State>[];
}

export type Direction = keyof UndoHistory<unknown>;

export const EMPTY_HISTORY: UndoHistory<never> = { undo: [], redo: [] };

function continuesTyping<State>(last: Step<State> | undefined, step: Step<State>): boolean {
  if (last?.kind !== 'edited' || step.kind !== 'edited' || !last.typing || !step.typing) return false;
  const isSameField = last.id === step.id && last.typing.field === step.typing.field;
  return isSameField && step.typing.timeMs - last.typing.timeMs < SAME_EDIT_MS;
}

/** After a new step, only other scenarios' edits can still be redone. */
export function withStep<State>({ undo, redo }: UndoHistory<State>, step: Step<State>): UndoHistory<State> {
  const last = undo.at(-1);
  const steps =
    last?.kind === 'edited' && step.kind === 'edited' && continuesTyping(last, step)
      ? undo.with(-1, { ...step, before: last.before })
      : [...undo, step].slice(-MOST_STEPS);
  return { undo: steps, redo: redo.filter(({ kind, id }) => kind === 'edited' && id !== step.id) };
}

/** The latest step of the scenario on show, or the latest deletion. No scenario changes out of sight. */
export function nextStep<State>(
  history: UndoHistory<State>,
  direction: Direction,
  shownId: string | undefined,
): Step<State> | undefined {
  return history[direction].findLast(({ kind, id }) => kind === 'deleted' || id === shownId);
}

/** Moves a step out of its list, and puts its opposite in the other. */
export function withStepReversed<State>(
  history: UndoHistory<State>,
  direction: Direction,
  step: Step<State>,
  opposite: Step<State>,
): UndoHistory<State> {
  const rest = history[direction].filter((other) => other !== step);
  return direction === 'undo'
    ? { undo: rest, redo: [...history.redo, opposite] }
    : { undo: [...history.undo, opposite], redo: rest };
}

export function withoutSteps<State>(
  { undo, redo }: UndoHistory<State>,
  isVoid: (step: Step<State>) => boolean,
): UndoHistory<State> {
  return { undo: undo.filter((step) => !isVoid(step)), redo: redo.filter((step) => !isVoid(step)) };
}
