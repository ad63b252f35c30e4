import type { Chart } from '../../core/presentation/charts/chart.ts';
import type { Table } from '../../core/text/table.ts';

/** One of the paper's figures, as Glidemap computes it. */
export interface PaperFigure {
  number: number;
  title: string;
  caption: string;
  /** Side by side. */
  panels: Pick<Chart, 'option'>[];
  table: Table;
}
