// The questions that a plan can ask. Each opens on a plan that solves, for the planner to type over.
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { QUESTION_TITLES } from '../../core/presentation/choice/question.ts';
import { INCOME_QUESTION } from '../../core/presentation/income/answer.ts';
import { localDay } from '../../core/studies/review/dates.ts';
import { without, withValue } from './field-path.ts';
import { blankScenario, FIRST_RANGE, USUAL_LIFE } from './inputs.ts';

export interface PlanQuestion {
  title: string;
  /** Whom it is for, and what the answer is. */
  description: string;
  start(): ScenarioInput;
}

/** Late in life only a gamble can save a future that is running out, and without a cap the best map would take it. */
const MOST_EQUITY = 0.6;

export const QUESTIONS: PlanQuestion[] = [
  {
    title: QUESTION_TITLES.pot,
    description:
      'For a saver, or a scheme’s default fund. The likely pot and a poor one, how much to save, and the best glide path.',
    start: () => ({
      ...blankScenario(),
      name: 'Saving for retirement',
      salary: 50_000,
      targetWealth: 350_000,
      incomeRate: 0.04,
      cashFlows: [{ name: 'Contributions', perYear: 6000, toAge: 'retirement' }],
      risks: [{ measure: 'utility' }],
      aim: { riskAversion: 3.5 },
    }),
  },
  {
    title: QUESTION_TITLES.last,
    description:
      'For someone who knows what they want to spend. The chance that it lasts, when it runs out if not, and what could be spent.',
    start: () => ({
      ...withValue(blankScenario(), ['market', 'assets', 0, 'max'], MOST_EQUITY),
      name: 'Spending in retirement',
      startAge: 55,
      retirementAge: 65,
      endAge: 95,
      initialWealth: 300_000,
      cashFlows: [
        { name: 'Contributions', perYear: 10_000, toAge: 'retirement' },
        { name: 'Spending', perYear: -28_000, fromAge: 'retirement' },
        { name: 'State pension', perYear: 11_000, fromAge: 67 },
      ],
      risks: [{ measure: 'miss' }],
      limits: { range: FIRST_RANGE },
      aim: { recommended: true },
    }),
  },
  {
    title: INCOME_QUESTION,
    description:
      'For someone whose spending can follow the markets. What to spend now, what to hold, and the likely and the poor income later on.',
    start: () => ({
      ...without(blankScenario(), 'risks', 'retirementAge'),
      name: 'Income for life',
      startAge: 65,
      endAge: 105,
      initialWealth: 400_000,
      income: {
        fromAge: 65,
        guaranteed: [{ name: 'State pension', perYear: 11_000, fromAge: 67 }],
        life: USUAL_LIFE,
      },
      aim: { riskAversion: 4 },
    }),
  },
];

/** Only currencies in which the opening amounts are of a sensible size. */
const CURRENCIES: Record<string, string> = {
  GB: 'GBP',
  US: 'USD',
  CA: 'CAD',
  AU: 'AUD',
  NZ: 'NZD',
  CH: 'CHF',
};

export function newPlanFor(question: PlanQuestion, locale: string): ScenarioInput {
  const { region = '' } = new Intl.Locale(locale).maximize();
  return { ...question.start(), asOf: localDay(), currency: CURRENCIES[region] ?? 'EUR' };
}
