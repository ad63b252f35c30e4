import { fanChart } from '../../charts/bands.ts';
import { comparedFiguresTable, comparedFrontiersChart } from '../../charts/compare.ts';
import { densityChart } from '../../charts/density.ts';
import { differingInputsTable } from '../../charts/inputs.ts';
import { keyFiguresTable, percentilesTable } from '../../charts/outcome-tables.ts';
import { formatList } from '../../../text/format.ts';
import { chartBlock, tableBlock, type SectionBody } from '../document.ts';
import type { Subject } from '../subject.ts';

export function outcomesSection({ result, selection }: Subject): SectionBody {
  return {
    introduction:
      'What is left at the end of the plan, over the same simulated futures for every strategy. ' +
      'A percentile is an amount that so many futures in a hundred fall short of.',
    blocks: [
      tableBlock(keyFiguresTable(result, selection)),
      chartBlock(densityChart(result, selection), 260),
      tableBlock(percentilesTable(result, selection)),
      chartBlock(fanChart(result, selection), 260),
    ],
  };
}

export function comparisonSection({ compared = [] }: Subject): SectionBody {
  if (compared.length < 2) return { blocks: [] };
  const inputs = differingInputsTable(compared);
  const drafts = compared.filter(({ result }) => result.scenario.solver.quality === 'draft');
  const caution =
    drafts.length > 0
      ? ` The figures for ${formatList(drafts.map(({ name }) => `“${name}”`))} are drafts.`
      : '';
  return {
    introduction: `Each scenario has its own glide map, optimised for its own inputs.${caution}`,
    blocks: [
      chartBlock(comparedFrontiersChart(compared), 320),
      tableBlock(comparedFiguresTable(compared)),
      ...(inputs.rows.length > 0 ? [tableBlock(inputs)] : []),
    ],
  };
}
