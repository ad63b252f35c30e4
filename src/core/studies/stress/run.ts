// The steps that the stress tests of both kinds of plan share.
import { UNKNOWN_INFLATION } from '../../import/history/inflation.ts';
import type { History } from '../../model/history/history.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Watched } from '../../progress.ts';
import type { Crash } from '../../simulation/draw-block.ts';
import { columnsFor, type StressCase } from './cases.ts';
import type { StressRequest } from './request.ts';

/** Each case's name and description, with what `value` finds in its world. */
export async function inEachCase<Found>(
  cases: StressCase[],
  { onProgress }: Watched,
  value: (world: Scenario, crash?: Crash) => Promise<Found>,
): Promise<(Omit<StressCase, 'scenario' | 'crash'> & Found)[]> {
  const valued = [];
  for (const { scenario, crash, ...named } of cases) {
    onProgress?.({ fraction: valued.length / cases.length, activity: named.name });
    valued.push({ ...named, ...(await value(scenario, crash)) });
  }
  return valued;
}

/** The replay of the request's history, if it has one. `follow` gives the reason where there can be none. */
export function replayed<Replayed extends object>(
  scenario: Scenario,
  { past }: StressRequest,
  earlierNotes: string[],
  follow: (history: History, columns: string[]) => Replayed | string,
): { replay?: Replayed; notes: string[] } {
  const replay = past && follow(past.history, columnsFor(scenario, past));
  const notes = past && !past.history.inflation ? [...earlierNotes, UNKNOWN_INFLATION] : earlierNotes;
  return typeof replay === 'string' ? { notes: [...notes, replay] } : { replay, notes };
}
