import { shallowRef, type Ref } from 'vue';
import type { Progress } from '../../core/progress.ts';
import type { Call } from '../../core/rpc/calls.ts';
import { toFailure, type Failure } from '../../core/rpc/failure.ts';

export interface BackgroundJob {
  /** Present from the start until it ends, fails or is cancelled. */
  progress: Ref<Progress | undefined>;
  failure: Ref<Failure | undefined>;
  /** Cancels what is under way. `keep` gets the answer, unless this is cancelled first. */
  start<Answer>(ask: (call: Call) => Promise<Answer>, keep: (answer: Answer) => void): void;
  cancel(): void;
}

/** One question to the engine at a time. A pause before each lets a dragged slider ask only once. */
export function backgroundJob(pauseMs = 0): BackgroundJob {
  const progress = shallowRef<Progress>();
  const failure = shallowRef<Failure>();
  let controller: AbortController | undefined;
  let pause: ReturnType<typeof setTimeout> | undefined;

  function cancel(): void {
    clearTimeout(pause);
    controller?.abort();
    progress.value = failure.value = undefined;
  }

  const start: BackgroundJob['start'] = (ask, keep) => {
    cancel();
    const { signal } = (controller = new AbortController());
    const onProgress = (reported: Progress | undefined): void => {
      if (!signal.aborted) progress.value = reported;
    };
    onProgress({ fraction: 0, activity: 'Starting' });
    pause = setTimeout(async () => {
      try {
        const answer = await ask({ signal, onProgress });
        if (!signal.aborted) keep(answer);
      } catch (error) {
        if (!signal.aborted) failure.value = toFailure(error);
      }
      onProgress(undefined);
    }, pauseMs);
  };

  return { progress, failure, start, cancel };
}
