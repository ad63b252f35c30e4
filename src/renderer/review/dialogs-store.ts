import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import { useNoticesStore, type Notice } from '../stores/notices.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';

/** Which of the review's dialogs is open. Each acts on the current scenario. */
export const useReviewDialogsStore = defineStore('review-dialogs', () => {
  const scenarios = useScenariosStore();
  const shown = shallowRef<'review' | 'letter'>();
  /** It can open over the letter's dialog. */
  const showsFirm = shallowRef(false);
  /** The age that the planner typed, which suggests the review's date. */
  const typedAge = shallowRef<number>();
  /** It is about one scenario, and so goes when another is chosen. */
  let offer: Notice | undefined;

  watch(
    () => scenarios.currentId,
    () => {
      shown.value = undefined;
      if (offer) useNoticesStore().dismiss(offer);
    },
    { flush: 'sync' },
  );

  function openReview({ age }: { age?: number } = {}): void {
    typedAge.value = age;
    if (scenarios.scenario) shown.value = 'review';
    else useNoticesStore().show({ text: 'The plan has problems. Mend them before a review.' });
  }

  function openLetter(): void {
    if (offer) useNoticesStore().dismiss(offer);
    if (useRunStore().run) shown.value = 'letter';
    else useNoticesStore().show({ text: 'There is no result to write about yet.' });
  }

  function offerLetter(text: string): void {
    if (offer) useNoticesStore().dismiss(offer);
    offer = { text, action: { label: 'Write the letter', run: openLetter } };
    useNoticesStore().show(offer);
  }

  return {
    offerLetter,
    shown,
    showsFirm,
    typedAge,
    openReview,
    openLetter,
    openFirm: () => void (showsFirm.value = true),
    close: () => void (shown.value = undefined),
  };
});
