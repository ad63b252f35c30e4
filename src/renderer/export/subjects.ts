// What an export is about, for each kind of result.
import { computed, type ComputedRef } from 'vue';
import { incomeStrategyName } from '../../core/income/result/select.ts';
import { answerOf } from '../../core/presentation/advice/answer.ts';
import type { Compared } from '../../core/presentation/charts/compare.ts';
import { strategyOf } from '../../core/presentation/choice/choice.ts';
import { incomeAnswer } from '../../core/presentation/income/answer.ts';
import type { ComparedIncome } from '../../core/presentation/income/compare.ts';
import { INCOME_SECTION_TITLES } from '../../core/presentation/income/subject.ts';
import { SECTION_TITLES, type SectionName } from '../../core/presentation/report/settings.ts';
import { byKind, type KindTable } from '../../core/studies/kinds.ts';
import { strategyName } from '../../core/wealth/result/select.ts';
import type { ExportRequest } from '../../engine/exports/contract.ts';
import { useAffordStore } from '../afford/afford-store.ts';
import { useCompareStore } from '../explore/compare-store.ts';
import { useIncomeStore } from '../income/income-store.ts';
import { useRunStore } from '../stores/run.ts';
import { useIncomeStressStore, useStressStore } from '../stress/stress-store.ts';

export interface ExportSubject {
  /** The strategy on show, and its verdict. */
  description: string;
  /** The titles of the sections that its report can have. */
  sections: Partial<Record<SectionName, string>>;
  request: Pick<ExportRequest, 'selection' | 'reason' | 'affordQuestion' | 'stress' | 'compared'>;
}

const NO_POLICY = { wealth: [], draws: [], weights: [] };

/** A comparison reads no policy, and with them the request could pass the limit on a message. */
function withoutPolicies<One extends Compared | ComparedIncome>(one: One): One {
  const frontiers = one.result.frontiers.map((frontier) => ({
    ...frontier,
    points: frontier.points.map((point) => ({ ...point, policy: NO_POLICY, mixes: [] })),
  }));
  return { ...one, result: { ...one.result, frontiers } };
}

export function useExportSubject(): ComputedRef<ExportSubject | undefined> {
  const runs = useRunStore();
  const comparison = useCompareStore();
  const afford = useAffordStore();
  const stress = useStressStore();
  const income = useIncomeStore();
  const incomeStress = useIncomeStressStore();

  const subjects: KindTable<[], ExportSubject> = {
    wealth: (result) => ({
      description: `${strategyName(strategyOf(runs.choice), result.scenario)}. ${answerOf(result, runs.choice).headline}`,
      sections: SECTION_TITLES,
      request: {
        selection: runs.choice,
        reason: runs.chosen?.reason || undefined,
        affordQuestion: afford.question,
        stress: stress.current,
        compared: comparison.compared.map(withoutPolicies),
      },
    }),
    income(result) {
      const { point = 0, strategy = 'dynamic' } = income.shown ?? {};
      return {
        description: `${incomeStrategyName(strategy, result.scenario)}. ${incomeAnswer(result, point, strategy).headline}`,
        sections: INCOME_SECTION_TITLES,
        request: {
          selection: { point, strategy },
          stress: incomeStress.current,
          compared: income.compared.map(withoutPolicies),
        },
      };
    },
  };
  return computed(() => runs.run && byKind(subjects, runs.run.result));
}
