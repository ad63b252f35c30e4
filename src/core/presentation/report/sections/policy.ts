import { assetsByRisk, VISIBLE_SHARE } from '../../charts/holdings.ts';
import { policyMapChart } from '../../charts/policy-map.ts';
import { isQuantity, type Table } from '../../../text/table.ts';
import { moneyUnit } from '../../charts/units.ts';
import { timeWord } from '../../../model/scenario/timeline.ts';
import { selectedPoint } from '../../../wealth/result/select.ts';
import { chartBlock, type SectionBody, type ShadedTable } from '../document.ts';
import { holdingsByAge, NEGATIVE_SHARES } from '../holdings-by-age.ts';
import type { Subject } from '../subject.ts';

const MOST_MAPS = 4;

export function policySection({ result, selection }: Subject): SectionBody {
  const holdings = assetsByRisk(result, selection);
  const shown = holdings.slice(0, MOST_MAPS);
  const sentences = [
    'Find the time along the bottom and the balance up the side: the colour there is the share to hold.',
    'The lines show where the balance is likely to be.',
    shown.length > 1 && 'Each map has its own scale of colours.',
    holdings.length > MOST_MAPS && `These are the ${MOST_MAPS} assets that carry most risk.`,
  ];
  return {
    introduction: sentences.filter(Boolean).join(' '),
    blocks: shown.map((holding) => chartBlock(policyMapChart(result, selection, holding), 350)),
  };
}

/** What is not held stays white, so that what is held stands out. */
function shadedByShare(table: Table): ShadedTable {
  const shades = table.rows.map((row) =>
    row.map((cell) =>
      isQuantity(cell) && Math.abs(cell.value) >= VISIBLE_SHARE ? Math.min(1, Math.abs(cell.value)) : null,
    ),
  );
  return { table, shades };
}

export function allocationSection({ result, selection }: Subject): SectionBody {
  const { scenario } = result;
  const time = timeWord(scenario);
  const tables = holdingsByAge(scenario, selectedPoint(result, selection)).map(shadedByShare);
  const shares = tables.flatMap(({ table }) => table.rows.flat().filter(isQuantity));
  const sentences = [
    `Find the nearest ${time}, then the balance along its heading (${moneyUnit(scenario)}), and hold the shares below it.`,
    scenario.inflation === 0
      ? ''
      : 'First divide the balance on the statement by the rise in prices since today; the assumed rise is beside each heading.',
    'Between two balances, hold something between their shares. Beyond the first or the last, the policy gives no advice: plan again from there.',
    'An asset that is not listed is not held. Shares are rounded, so they may not add up to exactly 100%.',
    shares.some(({ value }) => value <= -VISIBLE_SHARE) ? NEGATIVE_SHARES : '',
  ];
  return {
    title: `What to hold, by ${time} and balance`,
    introduction: sentences.filter(Boolean).join(' '),
    blocks: tables.length > 0 ? [{ kind: 'lookup', tables }] : [],
  };
}
