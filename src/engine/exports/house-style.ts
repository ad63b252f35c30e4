import { blend, PALETTES } from '../../core/presentation/charts/palette.ts';

const { print } = PALETTES;

/** The colours of a report and a workbook. They follow the charts'. */
export const COLOURS = {
  text: '#1c2430',
  muted: '#566171',
  accent: print.strategies.dynamic,
  rule: print.axis,
  faintRule: print.gridLine,
  panel: '#f1f5f9',
  notice: '#fdf5e1',
};

/** From white at 0 to a tint on which text still reads at 1. */
export function shadeColour(shade: number): string {
  return blend('#ffffff', COLOURS.accent, 0.04 + 0.34 * shade);
}
