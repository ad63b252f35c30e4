import { strategyOf, chosenPolicy, chosenIndex, isByUtility } from '../../studies/choice/choice.ts';
import { METHOD_NAMES } from '../../studies/convergence/convergence.ts';
import { numberFormat, quantity, type Cell, type Table } from '../../text/table.ts';
import { pointsOf, strategyName, selectedPoint } from '../../wealth/result/select.ts';
import { moneyFormatOf } from '../charts/units.ts';
import { measureName } from '../choice/question.ts';
import type { Subject } from './subject.ts';

/** What it takes to get the same figures again, and how near the best they are. */
export function runTable({ result, selection, rule }: Subject): Table {
  const { solver, risks } = result.scenario;
  const risk = risks[selection.risk];
  const strategy = strategyOf(selection);
  const count = (value: number): Cell => quantity(value, numberFormat(0));
  const chosen = chosenPolicy(result, selection);
  const { stop, method = 'adjoint', forgone, leadOverOtherMethod } = chosen;
  const points = pointsOf(result, strategy, selection.risk);
  const place = points.includes(chosen)
    ? `${chosenIndex(result, selection) + 1} of ${points.length}`
    : `at the expected wealth of glide map ${selection.point + 1}`;
  const isOptimised = stop !== 'given';
  const rows: Cell[][] = [
    ['Strategy', strategyName(strategy, result.scenario)],
    ['Risk measure', measureName(risk)],
    [
      'Relative risk aversion',
      isByUtility(result, selection)
        ? quantity(selectedPoint(result, selection).riskAversion, numberFormat(2))
        : null,
    ],
    ['Chosen point', place],
    ['Rule that chose it', rule ?? null],
    ['Solver', isOptimised && strategy === 'dynamic' ? METHOD_NAMES[method] : null],
    ['Optimiser', isOptimised ? (stop === 'converged' ? stop : `not converged (${stop})`) : null],
    ['Expected wealth forgone, estimated', quantity(forgone, moneyFormatOf(result))],
    ['Lead over the other solver', quantity(leadOverOtherMethod, moneyFormatOf(result))],
    ['Paths to optimise', result.paths.optimisation > 0 ? count(result.paths.optimisation) : null],
    ['Fresh paths to evaluate', count(result.paths.evaluation)],
    ['Quality', solver.quality],
    // As text, since a seed is a name and takes no thousands separator.
    ['Seed', String(solver.seed)],
    ['Glidemap version', result.version],
  ];
  return {
    title: 'This run',
    columns: [{ heading: 'Setting' }, { heading: 'Value' }],
    rows: rows.filter(([, value]) => value !== null),
  };
}
