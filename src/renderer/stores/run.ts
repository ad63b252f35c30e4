import { defineStore } from 'pinia';
import { computed, shallowRef, watch, type ComputedRef } from 'vue';
import type { Aim } from '../../core/model/fields/aim.ts';
import { choose } from '../../core/presentation/choose.ts';
import { aimAt, plainAim } from '../../core/studies/choice/aim.ts';
import { aimOfBookmark } from '../../core/studies/choice/bookmark.ts';
import { chosenIn, type Chosen } from '../../core/studies/choice/chosen.ts';
import { labelsOf, withLabels, notesFor, type Labels } from '../../core/studies/choice/labels.ts';
import { countUnconverged } from '../../core/studies/kinds.ts';
import { canonicalJson } from '../../core/text/canonical-json.ts';
import type { Comparison } from '../../core/wealth/result/schema.ts';
import { OWN_POINT, type Selection } from '../../core/wealth/result/select.ts';
import { parseScenario } from '../../core/model/scenario/parse.ts';
import type { Run, RunSummary } from '../../engine/contract/runs.ts';
import { withValue } from '../plan/field-path.ts';
import { fingerprintOf } from '../plan/fingerprint.ts';
import { service } from '../transport/service.ts';
import { useNoticesStore } from './notices.ts';
import { useProjectStore } from './project.ts';
import { useScenariosStore } from './scenarios.ts';
import { useSolvingStore } from './solving.ts';
import { loadLatestRuns } from './stored-runs.ts';

/** An edit starts its draft at once. One that follows within this time waits as long, so a held key starts few. */
const DRAFT_DELAY_MS = 80;
const MOST_OPTIMISED_HELD = 3;

/** Stays the same object while it holds the same values, so that nothing that follows it is done again. */
function steady<Value>(read: () => Value): ComputedRef<Value> {
  return computed<Value>((previous) => {
    const next = read();
    return previous && JSON.stringify(next) === JSON.stringify(previous) ? previous : next;
  });
}

/** The run on show for the current scenario, kept in step with its inputs. */
export const useRunStore = defineStore('run', () => {
  const project = useProjectStore();
  const scenarios = useScenariosStore();
  const solver = useSolvingStore();
  const notices = useNoticesStore();

  const run = shallowRef<Run>();
  /** Latest first. */
  const pastRuns = shallowRef<RunSummary[]>([]);
  /** Why the present inputs could not be solved. */
  const failure = shallowRef<Error>();
  const isLoading = shallowRef(false);
  /** A read-only project can be explored, but its scenarios cannot be changed. */
  const unsavedAim = shallowRef<Aim>();
  /** In a plan made again from a later age: what the earlier map held there. It counts until the plan is edited. */
  const earlier = shallowRef<{ weights: number[]; fingerprint: string | undefined }>();
  /** Shown again, in place of a draft, when an edit is undone. */
  let optimised: Run[] = [];
  let lastEditMs = -Infinity;
  const draftTimer = shallowRef<ReturnType<typeof setTimeout>>();

  const solving = computed(() => solver.jobs.get(scenarios.currentId ?? ''));
  const aim = computed(
    () =>
      unsavedAim.value ??
      scenarios.input?.aim ??
      aimOfBookmark(project.setting(`point:${scenarios.currentId}`)),
  );
  const picked = computed(() => {
    const isAsReplanned = earlier.value && earlier.value.fingerprint === shown.value;
    return (
      run.value && choose(run.value.result, aim.value, isAsReplanned ? earlier.value?.weights : undefined)
    );
  });
  /** A flow keeps its place in the list only while the plan is the one that was solved. */
  const labels = steady((): Labels => {
    const today = labelsOf(scenarios.input ?? {});
    return {
      ...today,
      aim: aim.value ?? { recommended: true },
      ...(run.value && isOutOfDate.value && { flowNames: labelsOf(run.value.input).flowNames }),
    };
  });
  const flowNames = steady(() => labels.value.flowNames);
  /** The views show no other label, and need not be drawn again while a name or a note is typed. */
  const result = computed(() => run.value && withLabels(run.value.result, { flowNames: flowNames.value }));
  const selection = steady(() => picked.value?.selection);
  /** The policy on show, of any strategy. */
  const chosen = computed(() => result.value && selection.value && chosenIn(result.value, selection.value));
  /** It is of the aim with which the solve began, so it is not shown once the planner has chosen otherwise. */
  const firstAnswer = computed(() => {
    const first = solving.value?.firstAnswer as Chosen | undefined;
    return first &&
      !earlier.value &&
      canonicalJson(first.result.scenario.aim ?? {}) === canonicalJson(aim.value ?? {})
      ? first
      : undefined;
  });
  const wanted = computed(() => scenarios.input && fingerprintOf(scenarios.input));
  const shown = computed(() => run.value && fingerprintOf(run.value.input));
  /** The run's inputs under the scenario's present name, notes and aim. */
  const ownInput = computed(
    () =>
      run.value && {
        ...run.value.input,
        name: scenarios.input?.name,
        notes: notesFor(run.value.input.notes, scenarios.input?.notes),
        aim: aim.value,
      },
  );
  /** For a new plan to start from. A draft's `result.scenario` would hand on the draft's solver settings. */
  const ownScenario = computed(() => ownInput.value && parseScenario(ownInput.value));
  const isOutOfDate = computed(() => run.value !== undefined && shown.value !== wanted.value);
  const isIdle = computed(() => !solving.value && !isLoading.value && draftTimer.value === undefined);
  const isDraft = computed(() => run.value?.quality === 'draft');
  const isOptimised = computed(() => run.value !== undefined && !isDraft.value && !isOutOfDate.value);
  const unconvergedCount = computed(() => (run.value ? countUnconverged(run.value.result) : 0));

  /** Choices made in quick succession, as by a slider, are one step of undo. */
  function aimFor(next: Aim): void {
    earlier.value = undefined;
    if (project.readOnly) unsavedAim.value = plainAim(next);
    else if (scenarios.input) scenarios.replace({ ...scenarios.input, aim: plainAim(next) }, 'aim');
  }

  function select(next: Chosen['selection']): void {
    if (run.value) aimFor(aimAt(chosenIn(run.value.result, next), aim.value));
  }

  /** For a plan that has just been made again: shows the policy that starts most like these holdings. */
  function followOn(weights: number[]): void {
    earlier.value = { weights, fingerprint: wanted.value };
  }

  function show(next: Run): void {
    run.value = next;
    // The policy that follows on from an earlier map becomes the aim, so that it outlives this window.
    if (earlier.value && chosen.value && scenarios.input && !scenarios.input.aim)
      scenarios.replace({ ...scenarios.input, aim: plainAim(aimAt(chosen.value)) });
    if (!next.automatic)
      optimised = [...optimised.filter(({ id }) => id !== next.id), next].slice(-MOST_OPTIMISED_HELD);
  }

  /** Puts a point's matched comparisons in place of the interpolated ones, if that run is still on show. */
  function setComparisons(runId: number, { risk, point }: Selection, comparisons: Comparison[]): void {
    if (run.value?.id !== runId) return;
    const [owner, index] = point === OWN_POINT ? ['own', 0] : ['dynamic', point];
    const places = run.value.result.frontiers.flatMap(({ strategy }, place) =>
      strategy === owner ? [place] : [],
    );
    show(
      withValue(
        run.value,
        ['result', 'frontiers', places[risk], 'points', index, 'comparisons'],
        comparisons,
      ),
    );
  }

  async function listRuns(): Promise<void> {
    const scenarioId = scenarios.currentId;
    if (scenarioId === undefined) return;
    const runs = await service.listRuns({ scenarioId });
    if (scenarioId === scenarios.currentId) pastRuns.value = runs;
  }

  function dropDraft(): void {
    clearTimeout(draftTimer.value);
    draftTimer.value = undefined;
  }

  async function solve(automatic: boolean): Promise<void> {
    const { currentId, input, scenario } = scenarios;
    dropDraft();
    if (currentId === undefined || !input || !scenario || project.readOnly) return;
    failure.value = undefined;
    try {
      const solved = await solver.solve(currentId, input, automatic);
      if (!solved || currentId !== scenarios.currentId) return;
      show(solved);
      // A locked project must not hide the result.
      await listRuns().catch(() => {});
    } catch (error) {
      if (currentId === scenarios.currentId) failure.value = error as Error;
      else notices.showError(error, `“${scenario.name}” was not solved.`);
    }
  }

  function cancel(): void {
    dropDraft();
    if (scenarios.currentId !== undefined) solver.cancel(scenarios.currentId);
  }

  function catchUp(): void {
    if (wanted.value === undefined || wanted.value === shown.value || solving.value) return;
    const isInBurst = performance.now() - lastEditMs < DRAFT_DELAY_MS;
    lastEditMs = performance.now();
    const known = optimised.findLast(({ input }) => fingerprintOf(input) === wanted.value);
    if (known) show(known);
    else draftTimer.value = setTimeout(() => void solve(true), isInBurst ? DRAFT_DELAY_MS : 0);
  }

  async function open(runId: number): Promise<void> {
    const opened = await service.loadAnyRun({ runId });
    if (opened.scenarioId !== scenarios.currentId) return;
    if (solving.value?.automatic !== false) cancel();
    show(opened);
  }

  function restoreInputs(): void {
    if (ownInput.value) scenarios.replace(ownInput.value);
  }

  async function remove(runId: number): Promise<void> {
    await service.deleteRun({ runId });
    optimised = optimised.filter(({ id }) => id !== runId);
    await (run.value?.id === runId ? enter(scenarios.currentId) : listRuns());
  }

  async function load(scenarioId: string): Promise<void> {
    await listRuns();
    const stored = scenarios.input ? await loadLatestRuns(pastRuns.value, scenarios.input) : [];
    if (scenarioId === scenarios.currentId && !run.value) stored.forEach(show);
  }

  async function enter(scenarioId: string | undefined): Promise<void> {
    run.value = undefined;
    optimised = [];
    pastRuns.value = [];
    unsavedAim.value = earlier.value = undefined;
    if (scenarioId === undefined) return;
    isLoading.value = true;
    await load(scenarioId).catch((error) => notices.showError(error, 'The last run could not be read.'));
    if (scenarioId !== scenarios.currentId) return;
    isLoading.value = false;
    catchUp();
  }

  watch(
    [() => scenarios.currentId, wanted],
    ([id], [previousId]) => {
      failure.value = undefined;
      dropDraft();
      // A run that was asked for goes on while another scenario is looked at, but not past an edit.
      if (previousId && (id === previousId || solver.jobs.get(previousId)?.automatic))
        solver.cancel(previousId);
      if (id !== previousId) void enter(id);
      else if (!isLoading.value) catchUp();
    },
    { immediate: true, flush: 'sync' },
  );

  return {
    run,
    ownScenario,
    pastRuns,
    aim,
    labels,
    picked,
    chosen,
    firstAnswer,
    solving,
    failure,
    isIdle,
    isDraft,
    isOptimised,
    isOutOfDate,
    unconvergedCount,
    aimFor,
    select,
    followOn,
    setComparisons,
    optimise: () => solve(false),
    cancel,
    open,
    remove,
    restoreInputs,
    listRuns,
  };
});
