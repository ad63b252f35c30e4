import type { Chart } from '../charts/chart.ts';
import { holdingsOf } from '../charts/holdings.ts';
import type { Presenter } from '../report/subject.ts';
import { annuityChart } from './annuity.ts';
import { incomeBalanceChart, incomeByAgeChart, survivalChart } from './by-age.ts';
import { comparedIncomeChart, comparedIncomeFrontiers } from './compare.ts';
import { incomeFrontierChart } from './frontier.ts';
import { householdCharts } from './household-report.ts';
import { drawMapChart, holdMapChart } from './maps.ts';
import { incomeReport } from './report.ts';
import { belowChart, cutsChart } from './risks.ts';
import { rivalsChart } from './rivals.ts';
import { incomeSheets } from './sheets.ts';
import { incomeSourcesChart } from './sources.ts';
import type { IncomeSubject } from './subject.ts';
import { incomeTerminal } from './terminal.ts';

function incomeCharts(subject: IncomeSubject): Chart[] {
  const { result, selection, compared = [] } = subject;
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
    ...householdCharts(subject),
    incomeFrontierChart(result, point, strategy),
    belowChart(result, point, undefined, strategy),
    cutsChart(result, point),
    rivalsChart(result, point),
    strategy === 'dynamic' ? annuityChart(result, point) : undefined,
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
