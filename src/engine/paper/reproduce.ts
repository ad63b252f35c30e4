import type { Table } from '../../core/text/table.ts';
import { IMAGE_SIZE, type DrawnChart } from '../../core/presentation/report/drawn-chart.ts';
import { partOf } from '../../core/progress.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import { plotSvg } from '../exports/chart-image.ts';
import { csvOf } from '../exports/csv.ts';
import { exportImages } from '../exports/exports.ts';
import type { NamedFile } from '../files/write.ts';
import type { Solver } from '../solver.ts';
import type { PaperEffort } from './effort.ts';
import type { PaperFigure } from './figure.ts';
import { deviationsTable, planFigures } from './plan-figures.ts';
import { solvePlans } from './plans.ts';
import { slopesTable, studyFigure } from './study-figure.ts';
import { studyNodes, studyPaths } from './study.ts';

const PANEL_SIZE = { width: 520, height: 400 };

export interface Reproduction {
  files: NamedFile[];
  /** Our results beside the paper's. */
  tables: Table[];
  warnings: string[];
}

function draw({ number, title, caption, panels }: PaperFigure): DrawnChart {
  const size = panels.length > 1 ? PANEL_SIZE : IMAGE_SIZE;
  const plots = panels.map((panel) => plotSvg(panel, size.width, size.height));
  return { title: `Figure ${number}. ${title}`, caption, plots, ...size };
}

/** Computes the seven figures of Mäkinen and Toivanen (2024). */
export async function reproducePaper(
  solver: Solver,
  effort: PaperEffort,
  options: CallOptions = {},
): Promise<Reproduction> {
  const plans = await solvePlans(solver, effort, partOf(options, 0, 0.5));
  const studies = {
    nodes: await studyNodes(solver, effort.study, partOf(options, 0.5, 0.7, 'Figure 4, nodes')),
    paths: await studyPaths(solver, effort.study, partOf(options, 0.7, 1, 'Figure 4, paths')),
  };
  const figures = [...planFigures(plans), studyFigure(studies)];
  const images = await exportImages(
    figures.map((figure) => [`figure-${figure.number}`, draw(figure)]),
    options.signal,
  );
  const tables = { 'standard-deviations': deviationsTable(plans), slopes: slopesTable(studies) };
  return {
    files: [
      ...images.files,
      ...figures.map(({ number, table }) => ({ name: `figure-${number}.csv`, content: csvOf(table) })),
      ...Object.entries(tables).map(([stem, table]) => ({ name: `${stem}.csv`, content: csvOf(table) })),
    ],
    tables: Object.values(tables),
    warnings: Object.values({ ...plans }).flatMap(({ scenario, warnings }) =>
      warnings.map((warning) => `${scenario.name}: ${warning}`),
    ),
  };
}
