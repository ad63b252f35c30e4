import { ageAt, timeWord } from '../../../model/scenario/timeline.ts';
import { strategyOf, chosenPolicy } from '../../../studies/choice/choice.ts';
import { isQuantity, quantity, type Table } from '../../../text/table.ts';
import type { Result, ValuedPolicy } from '../../../wealth/result/schema.ts';
import { NEGATIVE_SHARES } from '../../advice/action.ts';
import { wealthBandAt } from '../../charts/advice.ts';
import { holdingsByAgeTable } from '../../charts/holdings-by-age.ts';
import { assetsByRisk, VISIBLE_SHARE } from '../../charts/holdings.ts';
import { legendHeight } from '../../charts/legend.ts';
import { medianPathChart } from '../../charts/median-path.ts';
import { policyMapChart } from '../../charts/policy-map.ts';
import { holdsPortfolios } from '../../charts/portfolios.ts';
import { moneyFormatOf, moneyUnit } from '../../charts/units.ts';
import { CHART_WIDTH, chartBlock, type SectionBody, type ShadedTable } from '../document.ts';
import { lookupTable } from '../lookup-table.ts';
import type { Subject } from '../subject.ts';

const MOST_MAPS = 3;

/** Only a glide map has a map. */
export function policySection({ result, selection }: Subject): SectionBody {
  if (strategyOf(selection) !== 'dynamic') return { blocks: [] };
  const holdings = assetsByRisk(result, selection);
  const byPortfolio = holdsPortfolios(result.scenario, chosenPolicy(result, selection).policy);
  const shown = holdings.slice(0, byPortfolio ? 1 : MOST_MAPS);
  const sentences = [
    `Find the ${timeWord(result.scenario)} along the bottom and the balance up the side: the colour there is what to hold.`,
    'The lines show where the balance is likely to be.',
    shown.length > 1 && 'Each map has its own scale of colours.',
    !byPortfolio && holdings.length > MOST_MAPS && `These are the ${MOST_MAPS} assets that carry most risk.`,
  ];
  const medianPath = medianPathChart(result, selection);
  return {
    introduction: sentences.filter(Boolean).join(' '),
    blocks: [
      ...shown.map((holding) => chartBlock(policyMapChart(result, selection, holding), 320)),
      chartBlock(medianPath, 200 + legendHeight(medianPath.legend, CHART_WIDTH)),
    ],
  };
}

/** What is not held stays white, so that what is held stands out. */
function shadedByShare(table: Table): ShadedTable {
  const shades = table.rows.map((row) =>
    row.map((cell, column) =>
      column > 0 && isQuantity(cell) && Math.abs(cell.value) >= VISIBLE_SHARE
        ? Math.min(1, Math.abs(cell.value))
        : null,
    ),
  );
  return { table, shades };
}

/** Beside each row's shares, the balance that they then apply to. */
function withBalances(shaded: ShadedTable, result: Result, { profile }: ValuedPolicy): ShadedTable {
  const { table } = shaded;
  if (table.rows.length === 1) return shaded;
  const levels = { 'Low balance': 0.05, 'Likely balance': 0.5, 'High balance': 0.95 };
  const money = moneyFormatOf(result);
  const rows = table.rows.map((row) => {
    const year = isQuantity(row[0]) ? row[0].value - ageAt(result.scenario, 0) : 0;
    const band = wealthBandAt(profile.bands, year);
    const balances = Object.values(levels).map((level) => band[profile.bands.levels.indexOf(level)]);
    return [
      ...row,
      ...balances.map((balance) => quantity(Number(Math.max(0, balance).toPrecision(3)), money)),
    ];
  });
  const columns = [...table.columns, ...Object.keys(levels).map((heading) => ({ heading }))];
  const note = `Balances are in ${moneyUnit(result.scenario)}: 1 future in 20 has less than the low one, and 1 in 20 more than the high one.`;
  return { ...shaded, table: { ...table, columns, rows, note } };
}

export function allocationSection({ result, selection }: Subject): SectionBody {
  const { scenario } = result;
  const time = timeWord(scenario);
  const valued = chosenPolicy(result, selection);
  const isShort = valued.policy.weights.flat().some((mix) => Math.min(...mix) <= -VISIBLE_SHARE);
  const shorting = isShort ? [NEGATIVE_SHARES] : [];
  if (strategyOf(selection) !== 'dynamic') {
    return {
      introduction: [
        `Find the ${time}, and hold the shares beside it, whatever the balance.`,
        ...shorting,
      ].join(' '),
      blocks: [
        {
          kind: 'table',
          ...withBalances(shadedByShare(holdingsByAgeTable(result, selection)), result, valued),
        },
      ],
    };
  }
  const lookup = lookupTable(scenario, valued, assetsByRisk(result, selection));
  if (!lookup) return { blocks: [] };
  const { instructions, ...shaded } = lookup;
  const prices =
    ': divide the balance on the statement by the rise in prices since today, for which “Prices” is the assumed figure';
  const sentences = [
    `Find the nearest ${time}.`,
    `Balances are in ${moneyUnit(scenario)}${scenario.inflation === 0 ? '' : prices}.`,
    instructions,
    ...shorting,
  ];
  return { introduction: sentences.join(' '), blocks: [{ kind: 'table', ...shaded }] };
}
