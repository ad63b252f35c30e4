// What the stress tests of both kinds of plan say about the tests themselves.
import type { AnyStress } from '../../studies/stress/study.ts';
import { givenBlocks, type Block } from '../report/document.ts';

/** What each stress changed, and what was left out, for a report. */
export function casesBlocks({ cases, notes }: AnyStress): Block[] {
  const facts = cases.slice(1).map(({ name, description }) => ({ label: name, text: description }));
  return givenBlocks([
    facts.length > 0 && { kind: 'facts', title: 'The stresses', facts },
    notes.length > 0 && { kind: 'notice', title: 'About these tests', items: notes },
  ]);
}

/** The same, for the terminal. */
export function casesInWords({ cases, replay, notes }: AnyStress): string {
  return [
    ...cases.slice(1).map(({ name, description }) => `${name}: ${description}`),
    ...(replay ? [`Replay: ${replay.description}`] : []),
    ...notes,
  ].join('\n');
}

/** A strategy's place in every list of the answer. The glide map stands in for one that it lacks. */
export function placeOfStrategy({ strategies }: AnyStress, wanted: string): number {
  return Math.max(
    0,
    strategies.findIndex(({ strategy }) => strategy === wanted),
  );
}
