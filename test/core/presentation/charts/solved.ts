import { PALETTES } from '../../../../src/core/presentation/charts/palette.ts';
import { parseScenario } from '../../../../src/core/model/scenario/parse.ts';
import { withMatchedPoint } from '../../../../src/core/wealth/result/matched.ts';
import { Solver } from '../../../../src/engine/solver.ts';

/** Many files share it. With one thread it has nothing to close. */
export const solver = new Solver({ threads: 1 });

export const solved = (plan) => solver.solve(parseScenario(plan));

export const matched = (result, selection) =>
  withMatchedPoint(result, selection, () => solver.match(result, selection));

export const SURFACE = { palette: PALETTES.print, width: 640, height: 340, fontFamily: 'sans-serif' };

/** A pointer on a chart whose axes have `unitsPerPixel` units to the pixel. */
export const pointerAt = (x, y, unitsPerPixel = 100) => ({
  x,
  y,
  pixelsTo: (otherX, otherY) => Math.hypot(otherX - x, otherY - y) / unitsPerPixel,
});

export const rowOf = (table, label) => table.rows.find(([first]) => first === label).slice(1);
