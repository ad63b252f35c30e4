import type { Scenario } from '../../model/scenario/schema.ts';
import { totalOf } from '../../statistics/sum.ts';
import { isIncome, type ChosenWealth, type Chosen } from '../../studies/choice/chosen.ts';
import { questionOf, legacyOf } from '../../studies/choice/question.ts';
import type { RungName, SimplicityLadder, RungFigures } from '../../studies/ladder/ladder.ts';
import { moneyFormat, quantity, type Table, type NumberFormat } from '../../text/table.ts';
import { labelRoom, labelledBars, type LabelledBar } from '../charts/bars.ts';
import type { Chart } from '../charts/chart.ts';
import { framed } from '../charts/frame.ts';
import { rule } from '../charts/marks.ts';
import type { Ink } from '../charts/palette.ts';
import { ownRiskAxis } from '../charts/risk-axes.ts';
import { rowTooltip } from '../charts/tooltips.ts';
import { CHANCE_FORMAT, moneyUnit } from '../charts/units.ts';
import { chartBlock, roundedBlock } from '../report/document.ts';
import type { StudyPresenter } from '../report/study.ts';
import { rungName, isClearGain, gainText, ladderSentences } from './sentences.ts';

const INKS: Record<RungName, Ink> = {
  'constant-mix': 'constant-mix',
  'glide-path': 'glide-path',
  'ranged-map': 'dynamic',
  'free-map': 'dynamic',
};

function chanceHeading({ result, selection }: ChosenWealth): string {
  const { scenario } = result;
  const isOfLasting = questionOf(scenario) === 'last' && legacyOf(scenario, selection.risk) === undefined;
  return isOfLasting ? 'Money lasts' : 'On target';
}

function methodOf({ basis }: SimplicityLadder): string {
  if (basis === 'income')
    return 'On every step, what is drawn follows the balance. The glide path holds what the free map is likely to at each age.';
  if (basis === 'risk')
    return 'Each is the best of its kind for the chosen expected wealth, and a gain is the risk that it saves.';
  return basis === 'worth'
    ? 'Each is the best of its kind for the chosen attitude to risk.'
    : 'Each is the safest of its kind, whatever it leaves, and so need not be the policy on show.';
}

function ladderTable(ladder: SimplicityLadder, chosen: Chosen): Table {
  const { rungs, basis } = ladder;
  const headings: Record<keyof RungFigures, string> = {
    worth: 'Sure worth',
    risk: isIncome(chosen) ? '' : ownRiskAxis(chosen.result.scenario, chosen.selection.risk).label,
    chance: isIncome(chosen) ? '' : chanceHeading(chosen),
    median: 'Likely',
    poorCase: 'Poor case',
    meanIncome: 'Average income',
    lowIncome: 'Worst 1 year in 20',
    turnover: 'Traded a year',
  };
  const names = (Object.keys(headings) as (keyof RungFigures)[]).filter((name) => rungs[0].figures[name]);
  const money = moneyFormat(
    Math.max(...rungs.map(({ figures }) => Math.abs((figures.worth ?? figures.median)?.value ?? 0))),
  );
  const formatOf = (name: string): NumberFormat =>
    name === 'chance' || name === 'turnover' ? CHANCE_FORMAT : money;
  return {
    title: 'Each step in figures',
    columns: ['Strategy', ...names.map((name) => headings[name]), 'Gain'].map((heading) => ({ heading })),
    rows: rungs.map(({ rung, figures, gain }) => [
      rungName(rung, ladder),
      ...names.map((name) => quantity(figures[name]?.value, formatOf(name))),
      quantity(gain, formatOf(basis)) ?? '',
    ]),
    note: `${methodOf(ladder)} Amounts are ${basis === 'income' ? 'a year' : 'at the end of the plan'}, in ${moneyUnit(chosen.result.scenario)}. Each gain is over the row above. ± is one standard error.`,
  };
}

function ladderChart(ladder: SimplicityLadder, scenario: Scenario, table: Table): Chart {
  const { rungs, basis } = ladder;
  const scale = basis === 'chance' ? 100 : 1;
  const bars = rungs.map(({ rung }, place): LabelledBar => {
    const gains = rungs.slice(1, place + 1).flatMap(({ gain }) => gain ?? []);
    const total = {
      value: totalOf(gains.map(({ value }) => value)),
      standardError: Math.hypot(...gains.map(({ standardError }) => standardError)),
    };
    if (!isClearGain(ladder, total))
      return { value: 0, label: place === 0 ? '' : 'no clear gain', ink: INKS[rung] };
    return {
      value: scale * total.value,
      label: `${total.value < 0 ? '−' : '+'}${gainText(ladder, total, scenario)}`,
      ink: INKS[rung],
    };
  });
  const frame = {
    x: {
      name: `Gain over the fixed mix (${basis === 'chance' ? 'percentage points' : moneyUnit(scenario)})`,
      fromZero: true,
    },
    y: { name: '', categories: rungs.map(({ rung }) => rungName(rung, ladder)) },
    rightMargin: labelRoom(bars),
  };
  return {
    id: 'ladder',
    title: 'The price of simplicity',
    caption: 'From the simplest strategy to the freest. A bar is all that it gains over the best fixed mix.',
    table,
    option: (surface) =>
      framed(surface, frame, [labelledBars(bars, surface), rule('', { x: 0 }, surface.palette)]),
    tooltip: ({ y }) => rowTooltip(table, Math.round(y)),
  };
}

export const ladderPresenter: StudyPresenter<SimplicityLadder> = {
  label: 'Simplicity',
  question: 'Would something simpler do?',
  sectionTitle: 'The price of simplicity',
  waiting: 'Finding the best fixed mix, glide path, map within a range and free map…',
  present(ladder, chosen) {
    const { scenario } = chosen.result;
    const [sentences, table] = [ladderSentences(ladder, scenario), ladderTable(ladder, chosen)];
    const chart = ladderChart(ladder, scenario, table);
    const isOfMap = (chosen.selection.strategy ?? 'dynamic') === 'dynamic';
    return {
      sentences,
      charts: [{ chart, height: 150 }],
      tables: { ladder: table },
      remark: ladder.isGlidePathNearlyAsGood && isOfMap ? sentences[0] : undefined,
      section: {
        introduction: sentences.join(' '),
        blocks: [chartBlock({ ...chart, title: 'What each strategy gains' }, 160), roundedBlock(table)],
      },
    };
  },
};
