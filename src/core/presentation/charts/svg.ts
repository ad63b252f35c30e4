import { SVGRenderer } from 'echarts/renderers';
import type { Chart, Surface } from './chart.ts';
import { init, use } from './echarts.ts';

use([SVGRenderer]);

/** A chart as an SVG document. It needs no browser. */
export function chartSvg(chart: Pick<Chart, 'option'>, surface: Surface): string {
  const { width, height, palette } = surface;
  const drawing = init(null, null, { renderer: 'svg', ssr: true, width, height });
  try {
    drawing.setOption({ ...chart.option(surface), backgroundColor: palette.background });
    // The style sheet holds only hover effects.
    return drawing.renderToSVGString().replace(/<style[^]*<\/style>/, '');
  } finally {
    drawing.dispose();
  }
}
