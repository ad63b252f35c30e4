// The letter's words for a plan that is about an income for life.
import type { IncomePoint, IncomeResult } from '../../income/result/schema.ts';
import { incomePolicyAt } from '../../income/result/select.ts';
import { totalOf } from '../../statistics/sum.ts';
import type { ChosenIncome } from '../../studies/choice/chosen.ts';
import { formatChance, formatFutures, formatGivenAmount } from '../../text/amounts.ts';
import { spokenAge } from '../../text/spoken-age.ts';
import { hasPot, todaysAction } from '../income/action.ts';
import { incomeBands, LIKELY, moneyInWords, POOR } from '../income/amounts.ts';
import { laterTimes } from '../income/ages.ts';
import { incomeAnswer } from '../income/answer.ts';
import { incomeBalanceChart, incomeByAgeChart } from '../income/by-age.ts';
import { todaysStepsInWords } from '../review/review.ts';
import type { LetterLine, PlanWords } from './document.ts';
import { flowsInWords, guaranteedInWords, savingInWords } from './facts.ts';

const ageAtTime = ({ scenario, timeline }: IncomeResult, time: number): string =>
  spokenAge(scenario, timeline.ages[time]);

function poorMarketsInWords(result: IncomeResult, valued: IncomePoint, isAdjusted: boolean): LetterLine {
  const { later } = laterTimes(result);
  const [poor, likely] = [POOR, LIKELY].map((level) =>
    moneyInWords(result)(incomeBands(valued)[later][level]),
  );
  if (poor === likely)
    return (
      !isAdjusted &&
      'Markets may fall. Your spending would stay the same, so your savings would run down sooner.'
    );
  const response = isAdjusted
    ? 'We would lower your spending as savings fall, so that they last, and raise it after good years.'
    : 'Your spending stays the same for as long as your savings last, and then falls.';
  return `Markets may do badly. In 1 future out of 20, your income at ${ageAtTime(result, later)} is ${poor} a year or less. ${response}`;
}

function floorInWords({ scenario }: IncomeResult, { profile }: IncomePoint): string | false {
  const below = profile.chanceBelowLeast?.value ?? 0;
  const least = formatGivenAmount(scenario.income.least ?? 0, scenario.currency);
  return (
    below >= 0.005 &&
    `At some time, your income falls below the ${least} that you need in ${formatFutures(below)}.`
  );
}

function emptyPotInWords(result: IncomeResult, valued: IncomePoint): LetterLine {
  const chance = valued.profile.chanceOfEverEmpty.value;
  if (chance < 0.01 || !hasPot(valued)) return undefined;
  const { late } = laterTimes(result);
  const guaranteed = totalOf(result.timeline.sources.map(({ perYear }) => perYear[late]));
  const left =
    guaranteed > 0
      ? 'You would then live on your guaranteed income.'
      : 'You would then have no income from this plan.';
  return `The chance that your savings are used up is ${formatChance(chance)}. ${left}`;
}

/** A plan that counts the chance of dying spends less at ages that few reach. */
function longLifeInWords(result: IncomeResult, valued: IncomePoint): string | false {
  const { scenario, timeline } = result;
  if (!scenario.income.life)
    return `You may live beyond ${spokenAge(scenario, scenario.startAge + scenario.years)}, where this plan ends.`;
  const { late } = laterTimes(result);
  const [first, last] = [timeline.firstIncome, late].map((time) => incomeBands(valued)[time][LIKELY]);
  return (
    last < 0.9 * first &&
    `You may live a very long time. The plan spends more early on, so at ${ageAtTime(result, late)} your income is likely to be ${moneyInWords(result)(last)} a year.`
  );
}

function survivorsInWords(result: IncomeResult, { profile }: IncomePoint): LetterLine {
  const { partner } = result.scenario.income;
  const { saver, partner: other } = profile.household?.incomeBy ?? {};
  if (!partner) return undefined;
  if (!saver || !other)
    return 'If one of you dies, the plan assumes that income stays the same. Some pensions would stop, so ask us.';
  const { later } = laterTimes(result);
  const amounts = [saver, other].map((bands) => bands[later][LIKELY]).sort((a, b) => a - b);
  const [less, more] = amounts.map(moneyInWords(result));
  const alone = less === more ? `${less} a year` : `${less} or ${more} a year, depending on who is left`;
  return `One of you may be left alone. At ${ageAtTime(result, later)}, their income would likely be ${alone}. We would then review the plan.`;
}

function taxOmissions(tax: IncomeResult['scenario']['income']['tax']): string[] {
  if (!tax) return ['tax'];
  if (!tax.system) return ['changes to tax rules'];
  return [
    `changes to the tax rules${tax.year ? ` of ${tax.year}` : ''}`,
    tax.system === 'us' ? 'state tax, Medicare premiums' : 'inheritance tax',
  ];
}

export function incomeWords(chosen: ChosenIncome): PlanWords {
  const { result, selection } = chosen;
  const { point, strategy = 'dynamic' } = selection;
  const { scenario, timeline } = result;
  const { valued } = incomePolicyAt(result, point, strategy);
  const { income, isDrawing } = todaysAction(result, point, strategy);
  const money = moneyInWords(result);
  const afterTax = scenario.income.tax ? ', after tax' : '';
  const first = incomeBands(valued)[timeline.firstIncome][LIKELY];
  const isAdjusted = !('rule' in valued) || ['guardrails', 'amortised'].includes(valued.rule.rule);
  const isShort = (valued.profile.chanceBelowLeast?.value ?? 0) > 0.25;
  const end = spokenAge(scenario, scenario.startAge + scenario.years);
  const { partner, life, tax } = scenario.income;
  const floor = floorInWords(result, valued);
  const longLife = longLifeInWords(result, valued);
  const guaranteed = guaranteedInWords(result, point);
  return {
    standing: [
      isDrawing
        ? `You can spend ${money(income)} a year now${afterTax}. Later income depends on markets.`
        : `From ${ageAtTime(result, timeline.firstIncome)}, your income is likely to be ${money(first)} a year${afterTax}.`,
      partner &&
        `Ages in the figures and charts are those of whichever of you is ${Math.floor(scenario.startAge)} now.`,
      isShort && floor,
    ],
    figures: incomeAnswer(result, point, strategy).figures.slice(0, 3),
    charts: [
      { ...incomeByAgeChart(result, point, strategy), title: 'Your income over time' },
      ...(hasPot(valued)
        ? [{ ...incomeBalanceChart(result, point, strategy), title: 'Your savings over time' }]
        : []),
    ],
    steps: [
      isShort && 'Talk to us about changing the plan: your savings may not pay for what you need.',
      savingInWords(scenario),
      ...todaysStepsInWords(chosen),
    ],
    risks: [
      poorMarketsInWords(result, valued, isAdjusted),
      !isShort && floor && { full: floor },
      emptyPotInWords(result, valued),
      survivorsInWords(result, valued),
      longLife && { full: longLife },
    ],
    assumptions: [
      guaranteed && { full: guaranteed },
      { full: flowsInWords(scenario) },
      life && {
        full: `The plan allows for the chance that ${partner ? 'either of you lives' : 'you live'} to any age up to ${end}.`,
      },
    ],
    omissions: taxOmissions(tax),
  };
}
