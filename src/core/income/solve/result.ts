import { VERSION } from '../../version.ts';
import { warningFields, type Warning } from '../../warning.ts';
import { incomeEffort } from '../effort.ts';
import type { IncomeResult } from '../result/schema.ts';

type Found = Pick<IncomeResult, 'scenario' | 'allCashIncome' | 'timeline' | 'accuracy' | 'frontiers'>;

/** With the fields that do not depend on which solver ran. */
export function incomeResultOf({ scenario, ...found }: Found, warnings: Warning[]): IncomeResult {
  const { tuningPaths, evaluationPaths, profilePaths } = incomeEffort(scenario);
  const paths = { optimisation: tuningPaths, evaluation: evaluationPaths, profile: profilePaths };
  return {
    format: 1,
    kind: 'income',
    version: VERSION,
    scenario,
    paths,
    ...found,
    ...warningFields(warnings),
  };
}
