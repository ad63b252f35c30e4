import { shorten } from '../../../text/shorten.ts';
import { valueText, type Table } from '../../../text/table.ts';
import type { MarketSpec } from '../../../model/market/models.ts';
import { factsBlock, tableBlock, type SectionBody } from '../document.ts';
import { detailTables, planTable } from '../input-tables.ts';
import type { Subject } from '../subject.ts';

const MODELS_IN_WORDS: Partial<Record<MarketSpec['model'], string>> = {
  lognormal: 'Returns are lognormal, and independent from one period to the next.',
  euler: 'Returns are normal, and independent from one period to the next.',
  jumps: 'Returns are lognormal with occasional jumps, and independent from one period to the next.',
  bootstrap: 'Returns are drawn from a history, in blocks of consecutive periods.',
};

/** For a table that follows one with the names in full. */
function withShortLabels(table: Table): Table {
  return { ...table, rows: table.rows.map(([label, ...cells]) => [shorten(valueText(label)), ...cells]) };
}

export function assumptionsSection({
  result: { scenario },
}: {
  result: Pick<Subject['result'], 'scenario'>;
}): SectionBody {
  const sentences = [
    'Every figure in this report follows from these.',
    MODELS_IN_WORDS[scenario.market.model],
  ];
  return {
    introduction: sentences.join(' ').trim(),
    blocks: [
      factsBlock(planTable(scenario)),
      ...(scenario.notes?.trim() ? [{ kind: 'paragraph', text: scenario.notes.trim() } as const] : []),
      ...Object.entries(detailTables(scenario)).map(([key, table]) =>
        tableBlock(key === 'correlations' ? withShortLabels(table) : table),
      ),
    ],
  };
}
