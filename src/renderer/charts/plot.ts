import { CanvasRenderer } from 'echarts/renderers';
import type { Chart, Pointer } from '../../core/presentation/charts/chart.ts';
import { init, use } from '../../core/presentation/charts/echarts.ts';
import type { Palette } from '../../core/presentation/charts/palette.ts';

use([CanvasRenderer]);

const GRID = { gridIndex: 0 };
/** Lets the pointer reach a mark that lies on the plot's edge. */
const EDGE_PIXELS = 8;
/** A chart that is scrolled out of sight is redrawn only after a pause, so that those in sight keep up with a slider. */
const OUT_OF_SIGHT_DELAY_MS = 200;

/** A chart on the screen, redrawn to fit its element. */
export class Plot {
  readonly #element: HTMLElement;
  readonly #drawing: ReturnType<typeof init>;
  readonly #resizes = new ResizeObserver(() => this.#fit());
  readonly #sightings = new IntersectionObserver(
    (entries) => (this.#isInSight = entries.some(({ isIntersecting }) => isIntersecting)),
  );
  #isInSight = true;
  #delay?: ReturnType<typeof setTimeout>;
  #shown?: { chart: Chart; palette: Palette };

  constructor(element: HTMLElement) {
    this.#element = element;
    this.#drawing = init(element, null, { width: element.clientWidth, height: element.clientHeight });
    this.#resizes.observe(element);
    this.#sightings.observe(element);
    if (document.fonts.status === 'loading') void document.fonts.ready.then(() => this.#draw());
  }

  show(chart: Chart, palette: Palette): void {
    this.#shown = { chart, palette };
    clearTimeout(this.#delay);
    if (this.#isInSight) this.#draw();
    else this.#delay = setTimeout(() => this.#draw(), OUT_OF_SIGHT_DELAY_MS);
  }

  /** Undefined outside the axes. */
  pointerAt(left: number, top: number): Pointer | undefined {
    const nudges = [0, -EDGE_PIXELS, EDGE_PIXELS];
    const nearby = nudges.flatMap((across) => nudges.map((down) => [left + across, top + down]));
    const inside = nearby.find((pixel) => this.#drawing.containPixel(GRID, pixel));
    if (!inside) return undefined;
    const [x, y] = this.#drawing.convertFromPixel(GRID, inside);
    const pixelsTo = (otherX: number, otherY: number): number => {
      const [otherLeft, otherTop] = this.pixelOf(otherX, otherY);
      return Math.hypot(otherLeft - left, otherTop - top);
    };
    return { x, y, pixelsTo };
  }

  pixelOf(x: number, y: number): number[] {
    return this.#drawing.convertToPixel(GRID, [x, y]);
  }

  close(): void {
    this.#shown = undefined;
    this.#resizes.disconnect();
    this.#sightings.disconnect();
    this.#drawing.dispose();
  }

  #fit(): void {
    const { clientWidth: width, clientHeight: height } = this.#element;
    if (width === this.#drawing.getWidth() && height === this.#drawing.getHeight()) return;
    this.#drawing.resize({ width, height });
    this.#draw();
  }

  #draw(): void {
    if (!this.#shown) return;
    const [width, height] = [this.#drawing.getWidth(), this.#drawing.getHeight()];
    if (width === 0 || height === 0) return;
    const { chart, palette } = this.#shown;
    const { fontFamily } = getComputedStyle(this.#element);
    this.#drawing.setOption(chart.option({ palette, width, height, fontFamily }), { notMerge: true });
  }
}
