import { allocationBandsChart, fanChart } from '../charts/bands.ts';
import type { Chart } from '../charts/chart.ts';
import { comparedFrontiersChart } from '../charts/compare.ts';
import { densityChart } from '../charts/density.ts';
import { frontierChart } from '../charts/frontier.ts';
import { holdingsOf } from '../charts/holdings.ts';
import { medianPathChart } from '../charts/median-path.ts';
import { policyMapChart } from '../charts/policy-map.ts';
import { runningOutChart } from '../charts/running-out.ts';
import { strategyOf, valuedContendersFor } from '../choice/choice.ts';
import { affordChart } from '../afford/charts.ts';
import { leversChart } from '../levers/levers.ts';
import { stressCharts } from '../stress/charts.ts';
import type { Subject } from './subject.ts';

export function wealthCharts({ result, selection, stress, levers, afford, compared = [] }: Subject): Chart[] {
  const { scenario } = result;
  const holdings = strategyOf(selection) === 'dynamic' ? holdingsOf(scenario) : [];
  const charts = [
    frontierChart(result, selection),
    ...holdings.map((holding) => policyMapChart(result, selection, holding)),
    ...holdings.map((holding) => allocationBandsChart(result, selection, holding)),
    medianPathChart(result, selection),
    densityChart(result, selection),
    runningOutChart(result, selection),
    ...valuedContendersFor(result, selection).map(({ strategy }) => fanChart(result, selection, strategy)),
    levers?.levers.length ? leversChart(levers, scenario) : undefined,
    afford && affordChart(afford, scenario),
    ...(stress ? stressCharts(stress) : []),
    ...(compared.length > 1 ? [comparedFrontiersChart(compared)] : []),
  ];
  return charts.filter((chart) => chart !== undefined);
}
