import type { Scenario } from '../../model/scenario/schema.ts';
import { isOutOfReach, type Affordability } from '../../studies/afford/afford.ts';
import { isOfHousehold } from '../../studies/afford/household.ts';
import type { AnyAffordability } from '../../studies/afford/study.ts';
import { strategyOf } from '../../studies/choice/choice.ts';
import { isIncome, type Chosen } from '../../studies/choice/chosen.ts';
import { STRATEGIES, type Strategy } from '../../wealth/result/strategies.ts';
import { tableBlock } from '../report/document.ts';
import type { StudyPresenter } from '../report/study.ts';
import { affordChart } from './charts.ts';
import { presentHouseholdAfford } from './household.ts';
import { affordSentences } from './sentences.ts';

/** The answer is found with the policy that aims at a chance, which is the one on show only for that measure. */
function aimsAtChance(chosen: Chosen): boolean {
  if (isIncome(chosen)) return false;
  const { result, selection } = chosen;
  return result.scenario.risks[selection.risk].measure === 'miss' && strategyOf(selection) === 'dynamic';
}

/** With the strategies in their usual order, and the flow under the name that it has today. */
export function asShown(answer: Affordability, { cashFlows }: Scenario): Affordability {
  const place = ({ strategy }: { strategy: Strategy }): number => STRATEGIES.indexOf(strategy);
  const strategies = answer.strategies.toSorted((a, b) => place(a) - place(b));
  const name =
    'flow' in answer && (cashFlows[answer.flow.index]?.name?.trim() || `Cash flow ${answer.flow.index + 1}`);
  return {
    ...answer,
    strategies,
    ...('flow' in answer && { flow: { ...answer.flow, name } }),
  } as Affordability;
}

export const affordPresenter: StudyPresenter<AnyAffordability> = {
  label: 'Afford',
  question: 'What can I afford?',
  sectionTitle: 'What can be afforded',
  waiting: 'Working it out…',
  present(found, chosen) {
    const { scenario } = chosen.result;
    if (isOfHousehold(found)) return presentHouseholdAfford(found, scenario);
    const answer = asShown(found, scenario);
    const shown = STRATEGIES.find((name) => name === chosen.selection.strategy);
    const [sentences, chart] = [affordSentences(answer, scenario, shown), affordChart(answer, scenario)];
    return {
      sentences,
      charts: isOutOfReach(answer) ? [] : [{ chart, height: 52 + 24 * chart.table.rows.length }],
      tables: { afford: { ...chart.table, title: 'Each strategy in figures' } },
      remark: aimsAtChance(chosen) ? sentences[0] : undefined,
      section: { introduction: sentences.join(' '), blocks: [tableBlock(chart.table)] },
    };
  },
};
