import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { toFailure } from '../../core/rpc/failure.ts';

export interface Notice {
  text: string;
  /** A warning or an error stays until it is dismissed. */
  tone?: 'info' | 'warning' | 'error';
  action?: { label: string; run(): unknown };
}

const LINGER_MS = 8000;
const OFFER_MS = 30_000;
const MOST_SHOWN = 4;

/** Short messages in the corner of the window. */
export const useNoticesStore = defineStore('notices', () => {
  const notices = shallowRef<Notice[]>([]);

  function dismiss(notice: Notice): void {
    notices.value = notices.value.filter((other) => other !== notice);
  }

  function show(notice: Notice): void {
    const others = notices.value.filter(
      (other) => other.text !== notice.text || other.action?.run !== notice.action?.run,
    );
    notices.value = [...others, notice].slice(-MOST_SHOWN);
    if ((notice.tone ?? 'info') === 'info')
      setTimeout(() => dismiss(notice), notice.action ? OFFER_MS : LINGER_MS);
  }

  /** Shows what went wrong, after a few words on what was being tried. */
  function showError(error: unknown, lead = ''): void {
    show({ tone: 'error', text: `${lead} ${toFailure(error).message}`.trim() });
  }

  /** What was offered for one project makes no sense in the next. */
  function withdrawActions(): void {
    notices.value = notices.value.filter(({ action }) => !action);
  }

  return { notices, show, showError, dismiss, withdrawActions };
});
