import { isIncome } from '../../studies/choice/chosen.ts';
import type { Convergence } from '../../studies/convergence/convergence.ts';
import type { StudyPresenter, Presentation } from '../report/study.ts';
import { convergenceChart } from './charts.ts';
import { conclusionOf } from './conclusion.ts';

export const convergencePresenter: StudyPresenter<Convergence> = {
  label: 'Convergence',
  question: 'How close is this glide map to the best one?',
  sectionTitle: 'How close the glide map is to the best',
  isAppendix: true,
  waiting: 'Solves it again, more finely and with the other solver where it can.',
  present(convergence, chosen): Presentation {
    const { headline, details } = conclusionOf(convergence, chosen.result.scenario.currency);
    const sentences = [headline, ...details];
    if (isIncome(chosen) || convergence.trials.length === 0) return { sentences, charts: [], tables: {} };
    const chart = convergenceChart(chosen.result, convergence);
    const charts = [{ chart, height: 70 + 26 * chart.table.rows.length }];
    return { sentences, charts, tables: { convergence: chart.table } };
  },
};
