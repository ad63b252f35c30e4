import type { AnyResult } from '../../core/studies/kinds.ts';
import type { Comparison, Result } from '../../core/wealth/result/schema.ts';
import type { Selection } from '../../core/wealth/result/select.ts';
import type { Quality, ScenarioInput } from '../../core/model/scenario/schema.ts';

export interface RunSummary {
  /** Counts from 1 within a project, and is never used twice. An unsaved run's is negative. */
  id: number;
  /** As in "Run 1": counts a scenario's runs, and outlasts a deletion. 0 for an automatic or unsaved run. */
  number: number;
  scenarioId: string;
  /** ISO 8601, in UTC. */
  createdAt: string;
  /** A draft that followed an edit. The scenario's next run replaces it. */
  automatic: boolean;
  quality: Quality;
  seed: number;
  /** Of the Glidemap that made it. */
  version: string;
  /** Why the project refused the run. It is then held in memory, works as any other, and goes into a copy. */
  unsaved?: string;
}

export interface Run<Solved extends AnyResult = AnyResult> extends RunSummary {
  /** The scenario as written when the run began. `result.scenario` is what was solved. */
  input: ScenarioInput;
  /** With every matched comparison so far in its place. */
  result: Solved;
  /** What was worked out from this run later, such as stress results, by key. */
  attachments: Record<string, unknown>;
}

export interface RunsApi {
  /** Latest first. */
  listRuns(request: { scenarioId: string }): RunSummary[];
  loadAnyRun(request: { runId: number }): Run;
  /** For work that only a plan for a pot allows. It refuses any other run. */
  loadRun(request: { runId: number }): Run<Result>;
  deleteRun(request: { runId: number }): void;
  /** Keeps a JSON value with a run, in place of any other under that key. */
  attach(request: { runId: number; key: string; value: unknown }): void;
  /** Offers the project its unsaved runs again. Returns whether every run that was asked for is now on disk. */
  storeUnsavedRuns(): boolean;
}

export interface SolvingApi {
  /** Solves and stores. An automatic run is a draft; any other has the input's own quality unless one is given. */
  solve(request: { scenarioId: string; input: ScenarioInput; quality?: Quality; automatic?: boolean }): Run;
  /** A point's matched comparisons. They are solved once, and kept with the run. For a plan for a pot. */
  match(request: { runId: number; selection: Selection }): Comparison[];
  /** A draft is as quick as an automatic run: it ignores the input's own numbers of paths. */
  solveUnstored(request: { input: ScenarioInput; quality?: Quality }): AnyResult;
}
