import type { ChosenIncome } from '../../studies/choice/chosen.ts';
import type { IncomeStress } from '../../studies/stress/income-result.ts';
import { withMoneyUnits } from '../income/amounts.ts';
import { present, givenBlocks, chartBlock, roundedBlock } from '../report/document.ts';
import type { Presentation } from '../report/study.ts';
import { casesBlocks, casesInWords } from './cases.ts';
import { incomeStressInWords } from './income-answer.ts';
import { incomeStressChart, incomeReplayChart } from './income-charts.ts';
import { stressedRivalsTable, incomeReplayTable } from './income-tables.ts';

export function presentIncomeStress(
  stress: IncomeStress,
  { result, selection: { strategy } }: ChosenIncome,
): Presentation {
  const sentences = incomeStressInWords(stress, strategy);
  const [chart, replay] = [incomeStressChart(stress, strategy), incomeReplayChart(stress, strategy)];
  const rivals = stress.strategies.length > 1 ? stressedRivalsTable(stress) : undefined;
  const starts = incomeReplayTable(stress);
  const height = Math.min(70 + 32 * stress.cases.length, 640);
  return {
    sentences,
    charts: [{ chart, height }, ...(replay ? [{ chart: replay, height: 260 }] : [])],
    tables: present({
      stress: withMoneyUnits(result, chart.table),
      'stress-rivals': withMoneyUnits(result, rivals),
      replay: withMoneyUnits(result, starts),
      'replay-starts': replay?.table,
    }),
    section: {
      introduction: `${sentences.join(' ')} No strategy is adjusted to a stress.`,
      blocks: givenBlocks([
        chartBlock(chart, height),
        ...casesBlocks(stress),
        roundedBlock(chart.table),
        rivals && roundedBlock(rivals),
        replay && chartBlock(replay, 260),
        starts && roundedBlock(starts),
      ]),
    },
    terminal: [sentences.join('\n'), chart.table, rivals, starts, casesInWords(stress)].filter(
      (passage) => passage !== undefined,
    ),
  };
}
