import { allocationBandsChart, fanChart } from '../charts/bands.ts';
import type { Chart } from '../charts/chart.ts';
import { comparedFrontiersChart } from '../charts/compare.ts';
import { valuedContenders } from '../../wealth/result/contenders.ts';
import { densityChart } from '../charts/density.ts';
import { frontierChart } from '../charts/frontier.ts';
import { holdingsOf } from '../charts/holdings.ts';
import { medianPathChart } from '../charts/median-path.ts';
import { policyMapChart } from '../charts/policy-map.ts';
import { stressCharts } from '../stress/charts.ts';
import type { Subject } from './subject.ts';

/** The charts that the window can show for a point. */
export function everyChart({ result, selection, stress, compared = [] }: Subject): Chart[] {
  const holdings = holdingsOf(result.scenario);
  return [
    frontierChart(result, selection),
    ...holdings.map((holding) => policyMapChart(result, selection, holding)),
    ...holdings.map((holding) => allocationBandsChart(result, selection, holding)),
    medianPathChart(result, selection),
    densityChart(result, selection),
    ...valuedContenders(result, selection).map(({ strategy }) => fanChart(result, selection, strategy)),
    ...(stress ? stressCharts(stress) : []),
    ...(compared.length > 1 ? [comparedFrontiersChart(compared)] : []),
  ];
}
