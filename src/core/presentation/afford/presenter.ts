import { isOutOfReach, type Affordability } from '../../studies/afford/afford.ts';
import { strategyOf } from '../../studies/choice/choice.ts';
import { isIncome, type Chosen } from '../../studies/choice/chosen.ts';
import { tableBlock } from '../report/document.ts';
import type { StudyPresenter } from '../report/study.ts';
import { affordChart } from './charts.ts';
import { affordSentences } from './sentences.ts';

/** The answer is found with the policy that aims at a chance, which is the one on show only for that measure. */
function aimsAtChance(chosen: Chosen): boolean {
  if (isIncome(chosen)) return false;
  const { result, selection } = chosen;
  return result.scenario.risks[selection.risk].measure === 'miss' && strategyOf(selection) === 'dynamic';
}

export const affordPresenter: StudyPresenter<Affordability> = {
  label: 'Afford',
  question: 'What can I afford?',
  sectionTitle: 'What can be afforded',
  waiting: 'Working it out…',
  present(answer, chosen) {
    const { scenario } = chosen.result;
    const [sentences, chart] = [affordSentences(answer, scenario), affordChart(answer, scenario)];
    return {
      sentences,
      charts: isOutOfReach(answer) ? [] : [{ chart, height: 52 + 24 * chart.table.rows.length }],
      tables: { afford: { ...chart.table, title: 'Each strategy in figures' } },
      remark: aimsAtChance(chosen) ? sentences[0] : undefined,
      section: { introduction: sentences.join(' '), blocks: [tableBlock(chart.table)] },
    };
  },
};
