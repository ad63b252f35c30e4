import { isIncome, type Chosen } from '../studies/choice/chosen.ts';
import { STUDY_NAMES, type StudyName } from '../studies/studies.ts';
import { INCOME_SECTION_TITLES } from './income/subject.ts';
import { APPENDICES, SECTION_TITLES, type SectionName } from './report/settings.ts';
import { STUDY_PRESENTERS } from './studies.ts';

const studiesThat = (areAppendices: boolean): StudyName[] =>
  STUDY_NAMES.filter((name) => Boolean(STUDY_PRESENTERS[name].isAppendix) === areAppendices);

/** What a planner may leave out of a report, in its order. */
export const SECTION_NAMES: SectionName[] = [
  'allocation',
  'outcomes',
  ...studiesThat(false),
  'comparison',
  ...APPENDICES,
  ...studiesThat(true),
];

export const isStudy = (name: SectionName): name is StudyName => name in STUDY_PRESENTERS;

export function sectionTitle(name: SectionName, chosen: Chosen): string {
  if (isStudy(name)) return STUDY_PRESENTERS[name].sectionTitle;
  return (isIncome(chosen) ? INCOME_SECTION_TITLES : SECTION_TITLES)[name];
}
