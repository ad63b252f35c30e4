import { numberFormat, quantity, type Cell, type Table } from '../../text/table.ts';
import { pointsOf, selectedPoint } from '../../wealth/result/select.ts';
import { measureOf } from '../../model/risk/measures.ts';
import type { Subject } from './subject.ts';

/** What it takes to get the same figures again. */
export function runTable({ result, selection }: Subject): Table {
  const { solver, risks } = result.scenario;
  const risk = risks[selection.risk];
  const count = (value: number): Cell => quantity(value, numberFormat(0));
  const { stop } = selectedPoint(result, selection);
  return {
    title: 'This run',
    columns: [{ heading: 'Setting' }, { heading: 'Value' }],
    rows: [
      ['Risk measure', measureOf(risk).name(risk)],
      ['Chosen point', `${selection.point + 1} of ${pointsOf(result, 'dynamic', selection.risk).length}`],
      ['Paths to optimise', count(result.paths.optimisation)],
      ['Fresh paths to evaluate', count(result.paths.evaluation)],
      ['Quality', solver.quality],
      ['Optimiser', stop === 'converged' ? stop : `not converged (${stop})`],
      // As text, since a seed is a name and takes no thousands separator.
      ['Seed', String(solver.seed)],
      ['Glidemap version', result.version],
    ],
  };
}
