import type { Chart } from '../../core/presentation/charts/chart.ts';
import { framed } from '../../core/presentation/charts/frame.ts';
import { line, type XY } from '../../core/presentation/charts/marks.ts';
import { chartBlock } from '../../core/presentation/report/document.ts';
import { pdfOf } from './pdf/pdf.ts';

const SQUARES = [0, 1, 2, 3].map((x): XY => [x, x * x]);

/** A page of text and a chart, which shows that PDF export works on this machine. */
export function samplePdf(): Promise<Uint8Array> {
  const chart: Chart = {
    id: 'sample',
    title: 'Squares',
    caption: 'Latin, Ελληνικά, кириллица.',
    table: { title: 'Squares', columns: [], rows: [] },
    tooltip: () => undefined,
    option: (surface) =>
      framed(surface, { x: { name: 'x' }, y: { name: 'x²' } }, [
        line('squares', SQUARES, { ink: 0 }, surface.palette),
      ]),
  };
  return pdfOf({
    title: 'Self-test',
    subtitle: '',
    author: '',
    particulars: [],
    summary: [chartBlock(chart, 300)],
    sections: [],
  });
}
