import { strategyOf } from '../../../studies/choice/choice.ts';
import { formatList } from '../../../text/format.ts';
import { reactionsOf } from '../../advice/action.ts';
import { verdictOf } from '../../advice/verdict.ts';
import { fanChart } from '../../charts/bands.ts';
import { comparedFiguresTable, comparedFrontiersChart, pairingInWords } from '../../charts/compare.ts';
import { densityChart } from '../../charts/density.ts';
import { runningOutChart } from '../../charts/running-out.ts';
import { differingInputsTable } from '../../inputs/differences.ts';
import { chartBlock, tableBlock, type Block, type SectionBody } from '../document.ts';
import type { Subject } from '../subject.ts';

export function outcomesSection({ result, selection }: Subject): SectionBody {
  const { headline, better, worse } = verdictOf(result, selection);
  const columns = [
    { title: 'What it gains', findings: better },
    { title: 'What it costs', findings: worse },
  ].filter(({ findings }) => findings.length > 0);
  const reactions = reactionsOf(result, selection);
  const blocks: (Block | false)[] = [
    // The first page has this chart for a glide map.
    strategyOf(selection) !== 'dynamic' && chartBlock(fanChart(result, selection), 240),
    chartBlock(runningOutChart(result, selection) ?? densityChart(result, selection), 240),
    reactions !== undefined && tableBlock(reactions.table),
    { kind: 'paragraph', title: 'Beside the other strategies', text: headline },
    columns.length > 0 && { kind: 'findings', columns },
  ];
  return {
    introduction:
      'Every strategy is followed through the same simulated futures. A fixed mix keeps the same shares throughout, ' +
      'a glide path changes them with time, and a glide map with time and the balance.',
    takesClosingChart: true,
    blocks: blocks.filter((block) => block !== false),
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
    introduction: `Each scenario was optimised for its own inputs. ${pairingInWords(compared)}${caution}`,
    blocks: [
      chartBlock(comparedFrontiersChart(compared), 320),
      tableBlock(comparedFiguresTable(compared)),
      ...(inputs.rows.length > 0 ? [tableBlock(inputs)] : []),
    ],
  };
}
