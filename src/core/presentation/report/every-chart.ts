import { strategyOf } from '../../studies/choice/choice.ts';
import { valuedPoliciesBeside } from '../../studies/choice/side-by-side.ts';
import { allocationBandsChart, fanChart } from '../charts/bands.ts';
import type { Chart } from '../charts/chart.ts';
import { comparedFrontiersChart } from '../charts/compare.ts';
import { densityChart } from '../charts/density.ts';
import { frontierChart } from '../charts/frontier.ts';
import { holdingsOf } from '../charts/holdings.ts';
import { medianPathChart } from '../charts/median-path.ts';
import { policyMapChart } from '../charts/policy-map.ts';
import { runningOutChart } from '../charts/running-out.ts';
import type { Subject } from './subject.ts';

export function wealthCharts({ result, selection, compared = [] }: Subject): Chart[] {
  const { scenario } = result;
  const holdings = strategyOf(selection) === 'dynamic' ? holdingsOf(scenario) : [];
  const charts = [
    frontierChart(result, selection),
    ...holdings.map((holding) => policyMapChart(result, selection, holding)),
    ...holdings.map((holding) => allocationBandsChart(result, selection, holding)),
    medianPathChart(result, selection),
    densityChart(result, selection),
    runningOutChart(result, selection),
    ...valuedPoliciesBeside(result, selection).map(({ strategy }) => fanChart(result, selection, strategy)),
    ...(compared.length > 1 ? [comparedFrontiersChart(compared)] : []),
  ];
  return charts.filter((chart) => chart !== undefined);
}
