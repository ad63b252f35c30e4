import type { Chart } from '../charts/chart.ts';
import { holdingsOf } from '../charts/holdings.ts';
import type { Presenter } from '../report/subject.ts';
import { annuityChart } from './annuity.ts';
import { incomeBalanceChart, incomeByAgeChart, incomeSourcesChart, survivalChart } from './by-age.ts';
import { comparedIncomeChart, comparedIncomeFrontiers } from './compare.ts';
import { incomeFrontierChart } from './frontier.ts';
import { drawMapChart, holdMapChart } from './maps.ts';
import { incomeReport } from './report.ts';
import { belowChart, cutsChart } from './risks.ts';
import { rivalsChart } from './rivals.ts';
import { incomeSheets } from './sheets.ts';
import type { IncomeSubject } from './subject.ts';
import { incomeTerminal } from './terminal.ts';

function incomeCharts({ result, selection, compared = [] }: IncomeSubject): Chart[] {
  const { scenario } = result;
  const { point, strategy = 'dynamic' } = selection;
  const maps = (): Chart[] => [
    drawMapChart(result, point),
    ...holdingsOf(scenario).map((holding) => holdMapChart(result, point, holding)),
  ];
  const charts = [
    ...[incomeByAgeChart, incomeSourcesChart, incomeBalanceChart].map((chart) =>
      chart(result, point, strategy),
    ),
    ...(strategy === 'dynamic' ? maps() : []),
    ...[incomeFrontierChart, belowChart, cutsChart, rivalsChart, annuityChart].map((chart) =>
      chart(result, point),
    ),
    scenario.income.life && survivalChart(scenario),
    ...(compared.length > 1 ? [comparedIncomeChart(compared), comparedIncomeFrontiers(compared)] : []),
  ];
  return charts.filter((chart) => chart !== undefined);
}

export const incomePresenter: Presenter<IncomeSubject> = {
  report: incomeReport,
  sheets: incomeSheets,
  charts: incomeCharts,
  terminal: incomeTerminal,
};
