import { expect, test } from 'vitest';
import {
  EMPTY_HISTORY,
  nextStep,
  withStep,
  withStepReversed,
} from '../../../src/renderer/plan/undo-history.ts';

const typed = (id: string, before: string, timeMs: number) =>
  ({ kind: 'edited', id, before, typing: { field: 'name', timeMs } }) as const;

test('undo takes back a burst of typing in one step, and a new edit ends redo', () => {
  const history = [typed('a', '', 0), typed('a', 'x', 200), typed('a', 'xy', 9000)].reduce(
    withStep,
    EMPTY_HISTORY,
  );
  expect(history.undo.map(({ before }) => before)).toEqual(['', 'xy']);
  const step = nextStep(history, 'undo', 'a');
  expect(step.before).toBe('xy');
  const undone = withStepReversed(history, 'undo', step, { kind: 'edited', id: 'a', before: 'xyz' });
  expect(nextStep(undone, 'redo', 'a').before).toBe('xyz');
  expect(nextStep(withStep(undone, typed('b', '', 9100)), 'redo', 'a').before).toBe('xyz');
  expect(nextStep(withStep(undone, typed('a', 'xy', 9100)), 'redo', 'a')).toBeUndefined();
});

test('undo reaches a deletion from any scenario, but no edit of a scenario that is out of sight', () => {
  const steps = [{ kind: 'deleted', id: 'gone' }, typed('a', '', 0), { kind: 'added', id: 'b' }];
  const history = steps.reduce(withStep, EMPTY_HISTORY);
  expect(['a', 'b', 'c'].map((id) => nextStep(history, 'undo', id))).toEqual([steps[1], steps[2], steps[0]]);
});
