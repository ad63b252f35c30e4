import { defineStore } from 'pinia';
import { shallowReactive, shallowRef, computed, watch, onMounted, onUnmounted } from 'vue';
import type { Scenario } from '../../core/model/scenario/schema.ts';
import type { Progress } from '../../core/progress.ts';
import type { Failure } from '../../core/rpc/failure.ts';
import type { Chosen } from '../../core/studies/choice/chosen.ts';
import {
  STUDIES,
  type StudyName,
  type StudyRequests,
  type StudyAnswers,
} from '../../core/studies/studies.ts';
import { backgroundJob } from '../stores/background-job.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { service } from '../transport/service.ts';

const PAUSE_MS = 150;
const MOST_REMEMBERED = 30;

/** A study's latest answer is stored with its run. */
interface Attachment<Answer> {
  question: string;
  result: Answer;
}

export interface StudyState<Name extends StudyName = StudyName> {
  name: Name;
  /** Left out while it cannot be made yet. */
  request?: StudyRequests[Name];
  /** The answer for the policy on show and the request as they stand. */
  current?: StudyAnswers[Name];
  /** That answer, or the one before it while that is worked out. */
  shown?: { answer: StudyAnswers[Name]; chosen: Chosen };
  progress?: Progress;
  failure?: Failure;
  /** While this is set, the answer is kept in step. */
  isWatched: boolean;
  start(): void;
  cancel(): void;
}

/** One study of the policy on show. Every call with a name gives the same state, which outlives its view. */
export function useStudy<Name extends StudyName>(
  name: Name,
  requestFor: (scenario: Scenario) => StudyRequests[Name] | undefined = STUDIES[name].usualRequest,
): StudyState<Name> {
  type Answer = StudyAnswers[Name];
  const useStore = defineStore(`study:${name}`, () => {
    const project = useProjectStore();
    const runs = useRunStore();
    const { progress, failure, ...job } = backgroundJob(PAUSE_MS);
    const finished = shallowReactive(new Map<string, Answer>());
    const isWatched = shallowRef(false);

    const request = computed(() => runs.chosen && requestFor(runs.chosen.result.scenario));
    const question = computed(() =>
      JSON.stringify([STUDIES[name].ignoresChoice ? null : runs.chosen?.selection, request.value]),
    );
    const key = computed(() => `${project.project?.path} ${runs.run?.id} ${question.value}`);
    const current = computed(() => {
      const stored = runs.run?.attachments[name] as Attachment<Answer> | undefined;
      return stored?.question === question.value ? stored.result : finished.get(key.value);
    });
    const shown = shallowRef<StudyState<Name>['shown']>();
    /** A run that is about to be replaced is not worth the work. */
    const isWanted = computed(() => isWatched.value && !current.value && !runs.solving);

    function start(): void {
      if (!runs.run || !runs.chosen || !request.value) return job.cancel();
      const call = {
        study: name,
        runId: runs.run.id,
        selection: runs.chosen.selection,
        request: request.value,
      };
      const [under, asked] = [key.value, question.value];
      function remember(result: Answer): void {
        for (const old of [...finished.keys()].slice(0, -MOST_REMEMBERED)) finished.delete(old);
        finished.set(under, result);
        // If it cannot be stored, it is only worked out again next time.
        const value: Attachment<Answer> = { question: asked, result };
        service.attach({ runId: call.runId, key: name, value }).catch(() => {});
      }
      job.start((options) => service.runStudy(call, options) as Promise<Answer>, remember);
    }

    watch([isWanted, key], () => (isWanted.value ? start() : job.cancel()));
    watch(
      [current, isWatched, () => runs.chosen],
      ([answer, isOpen, chosen]) => {
        if (answer && chosen) shown.value = { answer, chosen };
        else if (!isOpen || !chosen) shown.value = undefined;
      },
      { immediate: true },
    );

    return { name, request, current, shown, progress, failure, isWatched, start, cancel: job.cancel };
  });
  return useStore() as unknown as StudyState<Name>;
}

/** Keeps a study's answer in step for as long as the calling view is open. */
export function watchStudy(study: Pick<StudyState, 'isWatched'>): void {
  onMounted(() => (study.isWatched = true));
  onUnmounted(() => (study.isWatched = false));
}
