import * as z from 'zod';
import type { Scenario } from '../model/scenario/schema.ts';
import type { Watched } from '../progress.ts';
import type { Chosen } from './choice/chosen.ts';
import type { OnPaths } from './on-paths.ts';

/** A question that is put to the policy on show. */
export interface Study<Request, Answer> {
  request: z.ZodType<Request>;
  /** For a caller that gives none. */
  usualRequest(scenario: Scenario): Request;
  appliesTo(scenario: Scenario): boolean;
  /** Whether a report runs it without being asked to. */
  isRoutineFor(scenario: Scenario): boolean;
  /** Whether the answer is the same whichever policy is on show. */
  ignoresChoice?: boolean;
  /** Throws an InputError where the plan has no answer. */
  run(onPaths: OnPaths, chosen: Chosen, request: Request, watch: Watched): Promise<Answer>;
}

/** Part of a study that takes no settings. */
export const WITHOUT_SETTINGS = { request: z.strictObject({}), usualRequest: () => ({}) };
