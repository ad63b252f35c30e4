import type { Progress } from '../core/progress.ts';

const BAR_WIDTH = 24;
const REDRAW_MS = 50;
const CLEAR_LINE = '\r\x1b[K';

/** Draws a bar on a terminal. A log or a pipe gets nothing. */
export class ProgressBar {
  private drawnAt = -Infinity;

  readonly show = ({ fraction, activity }: Progress): void => {
    const now = performance.now();
    const percent = `${Math.floor(100 * fraction)}%`.padStart(4);
    if (process.stderr.isTTY && now - this.drawnAt >= REDRAW_MS) {
      const bar = '█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
      process.stderr.write(
        CLEAR_LINE + `${bar} ${percent} ${activity}`.slice(0, (process.stderr.columns || 80) - 1),
      );
      this.drawnAt = now;
    }
  };

  clear(): void {
    if (this.drawnAt >= 0) process.stderr.write(CLEAR_LINE);
    this.drawnAt = -Infinity;
  }
}
