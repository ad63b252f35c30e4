/** The shared integers through which threads hand out a task's chunks. */
export const UNCLAIMED = 0;
export const UNFINISHED = 1;
export const FAILED = 2;

export function createSignals(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(12));
}

/** Takes a chunk, and returns how many were left with it; 0 if there was none. */
export function claim(signals: Int32Array): number {
  for (;;) {
    const left = Atomics.load(signals, UNCLAIMED);
    if (left === 0 || Atomics.compareExchange(signals, UNCLAIMED, left, left - 1) === left) return left;
  }
}

function changesSoon(signals: Int32Array, index: number, value: number): boolean {
  let looks = 20_000;
  while (looks > 0 && Atomics.load(signals, index) === value) looks--;
  return looks > 0;
}

/** Waking from sleep costs as much as a small task, so look a while first. */
export function awaitChange(signals: Int32Array, index: number, value: number, timeoutMs?: number): void {
  if (!changesSoon(signals, index, value)) Atomics.wait(signals, index, value, timeoutMs);
}
