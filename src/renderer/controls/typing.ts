/** A field hears this when what is being typed in it must count now, as before solving or closing. */
export const FINISH_TYPING = 'finishtyping';

export function finishTyping(): void {
  document.activeElement?.dispatchEvent(new Event(FINISH_TYPING));
}
