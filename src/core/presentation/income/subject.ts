import type { ChosenIncome } from '../../studies/choice/chosen.ts';
import { SECTION_TITLES, type OwnSectionName } from '../report/settings.ts';
import type { Reported } from '../report/subject.ts';

/** What an income plan's report or workbook is about. */
export interface IncomeSubject extends ChosenIncome, Reported<ChosenIncome> {}

export const isOfMap = ({ selection: { strategy = 'dynamic' } }: ChosenIncome): boolean =>
  strategy === 'dynamic';

export const INCOME_SECTION_TITLES: Record<OwnSectionName, string> = {
  ...SECTION_TITLES,
  allocation: 'What to draw and hold',
  policy: 'The maps',
  frontier: 'From steadier to higher income',
};
