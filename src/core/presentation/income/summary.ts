// The first page of an income report: the answer, the plan that it is for, and what to do.
import type { IncomeResult } from '../../income/result/schema.ts';
import { mapPoint, incomePolicyAt } from '../../income/result/select.ts';
import { concernsPoint, warningsOf } from '../../warning.ts';
import { formatDecimal, formatPercent } from '../../text/format.ts';
import { spokenAge } from '../../text/spoken-age.ts';
import { REVIEW_FREQUENCIES } from '../advice/upkeep.ts';
import { moneyUnit } from '../charts/units.ts';
import { chartBlock, type Block } from '../report/document.ts';
import { warningsFor } from '../report/sections/summary.ts';
import {
  firstHolding,
  hasPot,
  holdingInWords,
  mapActions,
  incomeTodayInWords,
  todaysAction,
} from './action.ts';
import { LIKELY, moneyInWords } from './amounts.ts';
import { incomeAnswer, placeInWords } from './answer.ts';
import { incomeByAgeChart } from './by-age.ts';
import { claimSteps } from './claims.ts';
import { incomePlanInWords } from './inputs.ts';
import { laterAnnuityInWords } from './later-annuity.ts';
import { cutsInWords } from './risks.ts';
import { ruleInFull, ruleMixInWords } from './rivals.ts';
import { incomeStrategyInWords } from './strategies.ts';
import { isOfMap, type IncomeSubject } from './subject.ts';

/** The first page says what to do when the balance is off by this share. */
const OFF_COURSE = 0.2;
/** For a report on a rule, whose steps do not mention the map. */
const MAP_GLOSS = 'A glide map chooses the draw and the shares anew for each age and balance.';

export function incomeSubtitle({
  result,
  selection: { point, strategy = 'dynamic' },
}: IncomeSubject): string {
  const { scenario } = result;
  const rule =
    strategy === 'dynamic' ? '' : `, by ${incomeStrategyInWords(incomePolicyAt(result, point, strategy))}`;
  return `An income from age ${formatDecimal(scenario.income.fromAge)}${rule}. Amounts are in ${moneyUnit(scenario)}.`;
}

/** What the map spends when behind and when ahead, at the first age whose balance is not known today. */
function reactionInWords(result: IncomeResult, point: number): string[] {
  const { steps, ages, firstIncome } = result.timeline;
  const time = Math.max(1, firstIncome);
  const likely = mapPoint(result, point).profile.bands.wealth[time]?.[LIKELY] ?? 0;
  if (likely <= 0) return [];
  const [money, actionAt] = [moneyInWords(result), mapActions(result, point)];
  const [behind, usual, ahead] = [-OFF_COURSE, 0, OFF_COURSE].map((off) =>
    money(actionAt(steps[time], (1 + off) * likely).income),
  );
  if (behind === ahead) return [];
  const off = formatPercent(OFF_COURSE);
  return [
    `At ${spokenAge(result.scenario, ages[time])} the balance is likely to be ${money(likely)}: then spend ${usual}. With ${off} less, spend ${behind}; with ${off} more, ${ahead}.`,
  ];
}

export function todaysSteps(subject: IncomeSubject): string[] {
  const {
    result,
    selection: { point, strategy = 'dynamic' },
  } = subject;
  const action = todaysAction(result, point, strategy);
  const first = !action.isDrawing && action.invested <= 0 && firstHolding(result, point, strategy);
  const today = first
    ? [
        `There is nothing to invest yet. At ${first.age}, hold ${holdingInWords(result.scenario, first.weights)}.`,
      ]
    : incomeTodayInWords(result, action);
  return [
    ...today,
    ...(isOfMap(subject)
      ? [...claimSteps(result, point), ...laterAnnuityInWords(result, point).slice(0, 1)]
      : []),
  ];
}

export function laterSteps({ result, selection: { point, strategy = 'dynamic' } }: IncomeSubject): string[] {
  const { scenario } = result;
  const { valued } = incomePolicyAt(result, point, strategy);
  if (!hasPot(valued)) return [];
  const often = REVIEW_FREQUENCIES[scenario.stepsPerYear] ?? `${scenario.stepsPerYear} times a year`;
  if ('rule' in valued) {
    return [
      `The rule: ${ruleInFull(valued.rule, scenario.currency)}.`,
      ...((scenario.income.accounts?.length ?? 0) > 1
        ? ['Use up taxable accounts first, then pensions, then tax-free accounts.']
        : []),
      `${often}, bring the shares back to ${ruleMixInWords(scenario, valued, Infinity)}.`,
    ];
  }
  return [
    `${often}, look up what to draw and hold for the age and the balance${valued.profile.household ? 's' : ''}. Advice that looks at both is called a glide map.`,
    ...reactionInWords(result, point),
  ];
}

/** Today, and from then on. */
export function stepsInWords(subject: IncomeSubject): string[] {
  return [...todaysSteps(subject), ...laterSteps(subject)];
}

/** Those that concern the chosen point. */
export function incomeWarningsFor({ result, selection }: IncomeSubject): string[] {
  const concerning = warningsOf(result).filter((warning) => concernsPoint(warning, selection.point));
  return warningsFor({ ...result, warnings: concerning.map(({ text }) => text) });
}

export function incomeSummaryBlocks(subject: IncomeSubject): Block[] {
  const {
    result,
    selection: { point, strategy },
  } = subject;
  const reason = subject.reason || placeInWords(result, point);
  const { title, headline, details, figures } = incomeAnswer(result, point, strategy);
  const warnings = incomeWarningsFor(subject);
  const gloss = (strategy ?? 'dynamic') === 'dynamic' ? [] : [MAP_GLOSS];
  const blocks: (Block | false)[] = [
    { kind: 'headline', title, text: headline },
    { kind: 'figures', figures },
    warnings.length > 0 && { kind: 'notice', title: 'Before relying on these figures', items: warnings },
    {
      kind: 'lists',
      lists: [
        { title: 'The plan', items: incomePlanInWords(result.scenario) },
        { title: 'What to do', items: stepsInWords(subject) },
      ],
    },
    {
      kind: 'paragraph',
      title: 'What to expect',
      text: [cutsInWords(result, point, strategy), ...details, ...gloss, reason].join(' '),
    },
    chartBlock(incomeByAgeChart(result, point, strategy), 235),
  ];
  return blocks.filter((block) => block !== false);
}
