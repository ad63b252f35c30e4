import type { Scenario } from '../../../model/scenario/schema.ts';
import { affordTable } from '../../afford/charts.ts';
import { affordSentences } from '../../afford/sentences.ts';
import { leversChart, leversSentences } from '../../levers/levers.ts';
import { chartBlock, tableBlock, type SectionBody } from '../document.ts';
import type { Subject } from '../subject.ts';

export function affordSection({ result: { scenario }, afford }: Subject): SectionBody {
  if (!afford) return { blocks: [] };
  return {
    introduction: affordSentences(afford, scenario).join(' '),
    blocks: [tableBlock(affordTable(afford, scenario))],
  };
}

export function leversSection({
  result: { scenario },
  levers,
}: Pick<Subject, 'levers'> & { result: { scenario: Scenario } }): SectionBody {
  if (!levers?.levers.length) return { blocks: [] };
  return {
    introduction: leversSentences(levers, scenario).join(' '),
    blocks: [chartBlock(leversChart(levers, scenario), 70 + 26 * levers.levers.length)],
  };
}
