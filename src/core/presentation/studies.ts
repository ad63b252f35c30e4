import type { Chosen } from '../studies/choice/chosen.ts';
import type { StudyName, StudyAnswers, Studied } from '../studies/studies.ts';
import { affordPresenter } from './afford/presenter.ts';
import { convergencePresenter } from './convergence/presenter.ts';
import { ladderPresenter } from './ladder/presenter.ts';
import { leversPresenter } from './levers/presenter.ts';
import type { StudyPresenter, Presentation } from './report/study.ts';
import { stressPresenter } from './stress/presenter.ts';

export const STUDY_PRESENTERS: { [Name in StudyName]: StudyPresenter<StudyAnswers[Name]> } = {
  afford: affordPresenter,
  levers: leversPresenter,
  ladder: ladderPresenter,
  stress: stressPresenter,
  convergence: convergencePresenter,
};

export function presentStudy<Name extends StudyName>(
  name: Name,
  answer: StudyAnswers[Name],
  chosen: Chosen,
): Presentation {
  return STUDY_PRESENTERS[name].present(answer, chosen);
}

/** The studies that a subject has answers to. */
export function presentStudies(subject: Chosen & Studied): (Presentation & { name: StudyName })[] {
  return (Object.keys(STUDY_PRESENTERS) as StudyName[]).flatMap((name) => {
    const answer = subject[name];
    return answer ? [{ name, ...presentStudy(name, answer, subject) }] : [];
  });
}
