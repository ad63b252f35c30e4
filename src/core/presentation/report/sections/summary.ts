import type { Scenario } from '../../../model/scenario/schema.ts';
import { strategyOf, chosenPolicy } from '../../../studies/choice/choice.ts';
import type { Strategy } from '../../../wealth/result/strategies.ts';
import { strategyName } from '../../../wealth/result/select.ts';
import { accuracyOf } from '../../advice/accuracy.ts';
import { todayInWords } from '../../advice/action.ts';
import { answerOf } from '../../advice/answer.ts';
import { cautionsOf } from '../../advice/cautions.ts';
import { dangersOf } from '../../advice/dangers.ts';
import { planInWords } from '../../advice/plan.ts';
import { upkeepInWords } from '../../advice/upkeep.ts';
import { fanChart } from '../../charts/bands.ts';
import { legendHeight } from '../../charts/legend.ts';
import { medianPathChart } from '../../charts/median-path.ts';
import { moneyUnit, timeName } from '../../charts/units.ts';
import { reasonFor } from '../../choice/choose.ts';
import { CHART_WIDTH, chartBlock, type Block } from '../document.ts';
import type { Subject } from '../subject.ts';

/** In pixels, without the legend. */
const PLOT_HEIGHT = 205;

export function subtitleOf({ result: { scenario }, selection }: Subject): string {
  const strategy = strategyOf(selection);
  const kinds: Record<Strategy, string> = {
    dynamic: 'An investment policy',
    'glide-path': 'A glide path',
    'constant-mix': 'A fixed mix',
    own: `“${strategyName('own', scenario)}”`,
  };
  const [start, end] = [0, scenario.years].map((year) => timeName(scenario, year).toLowerCase());
  const span =
    scenario.startAge === undefined ? `from now to ${end}` : `from ${start} to ${end.slice('age '.length)}`;
  return `${kinds[strategy]} ${span}. Amounts are in ${moneyUnit(scenario)}. A “future” is one simulated outcome.`;
}

/** What a reader must know before acting, on any kind of result. */
export function warningsFor({ scenario, warnings }: { scenario: Scenario; warnings: string[] }): string[] {
  const draft = 'This is a draft, from a small sample. Optimise it at standard quality before relying on it.';
  const isUnsaid = scenario.solver.quality === 'draft' && !warnings.some((text) => /\bdraft\b/i.test(text));
  return [...cautionsOf(scenario).map(({ message }) => message), ...(isUnsaid ? [draft] : []), ...warnings];
}

/** A glide map's outcome, or the holdings of a strategy that can be drawn whole. */
function closingChart({ result, selection }: Subject): Block {
  if (strategyOf(selection) === 'dynamic') {
    return chartBlock({ ...fanChart(result, selection), title: 'The balance over time' }, PLOT_HEIGHT + 22);
  }
  const holdings = medianPathChart(result, selection);
  return chartBlock(holdings, PLOT_HEIGHT + legendHeight(holdings.legend, CHART_WIDTH));
}

/** The first page: the answer, the plan that it is for, and what to do. */
export function summaryBlocks(subject: Subject, ofStudies: string[]): Block[] {
  const { result, selection, reason = reasonFor(result, selection) } = subject;
  const { scenario } = result;
  const { title, headline, details, figures } = answerOf(result, selection);
  const accuracy = accuracyOf(result, chosenPolicy(result, selection));
  const warnings = [...warningsFor(result), ...(accuracy.standing === 'far' ? [accuracy.distance] : [])];
  const remarks = [...details, reason, ...ofStudies].filter(Boolean);
  const actions = [todayInWords(result, selection), ...upkeepInWords(result, selection)];
  const dangers = dangersOf(result, selection);
  const blocks: (Block | false)[] = [
    { kind: 'headline', title, text: headline },
    { kind: 'figures', figures },
    remarks.length > 0 && { kind: 'paragraph', text: remarks.join(' ') },
    warnings.length > 0 && { kind: 'notice', title: 'Before relying on these figures', items: warnings },
    {
      kind: 'lists',
      lists: [
        { title: 'The plan', items: planInWords(scenario) },
        { title: 'What to do', items: actions },
      ],
    },
    dangers.length > 0 && { kind: 'paragraph', title: 'What could go wrong', text: dangers.join(' ') },
    closingChart(subject),
  ];
  return blocks.filter((block) => block !== false);
}
