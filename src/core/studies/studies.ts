import { InputError } from '../input-error.ts';
import { parseShape } from '../model/fields/shape-problems.ts';
import type { Scenario } from '../model/scenario/schema.ts';
import { partOf, type Watched } from '../progress.ts';
import { affordStudy } from './afford/study.ts';
import type { Chosen } from './choice/chosen.ts';
import { convergenceStudy } from './convergence/study.ts';
import { ladderStudy } from './ladder/study.ts';
import { leversStudy } from './levers/study.ts';
import type { OnPaths } from './on-paths.ts';
import { stressStudy } from './stress/study.ts';
import type { Study } from './study.ts';

const LISTED = {
  afford: affordStudy,
  levers: leversStudy,
  ladder: ladderStudy,
  stress: stressStudy,
  convergence: convergenceStudy,
};

export type StudyName = keyof typeof LISTED;
export type StudyRequests = { [Name in StudyName]: ReturnType<(typeof LISTED)[Name]['usualRequest']> };
export type StudyAnswers = { [Name in StudyName]: Awaited<ReturnType<(typeof LISTED)[Name]['run']>> };

/** Every study, in the order of the window's tabs and of a report. */
export const STUDIES: { [Name in StudyName]: Study<StudyRequests[Name], StudyAnswers[Name]> } = LISTED;
export const STUDY_NAMES = Object.keys(STUDIES) as StudyName[];

export async function runStudy<Name extends StudyName>(
  name: Name,
  onPaths: OnPaths,
  chosen: Chosen,
  request?: StudyRequests[Name],
  watch: Watched = {},
): Promise<StudyAnswers[Name]> {
  const study = STUDIES[name];
  const { value, problems } = parseShape(
    study.request,
    request ?? study.usualRequest(chosen.result.scenario),
  );
  if (problems) throw new InputError(problems);
  return study.run(onPaths, chosen, value, watch);
}

/** The answers that there are, and why a study that was wanted has none. */
export interface Studied extends Partial<StudyAnswers> {
  refusals?: Partial<Record<StudyName, string>>;
}

/** Runs those of the wanted studies that have no answer yet. One that the plan refuses does not cost the rest. */
export async function withStudies<Subject extends Chosen & Studied>(
  onPaths: OnPaths,
  subject: Subject,
  wanted: StudyName[],
  requests: Partial<StudyRequests> = {},
  watch: Watched = {},
): Promise<Subject> {
  const names = wanted.filter((name) => subject[name] === undefined);
  let studied = subject;
  for (const [index, name] of names.entries()) {
    const part = partOf(watch, index / names.length, (index + 1) / names.length);
    try {
      studied = { ...studied, [name]: await runStudy(name, onPaths, subject, requests[name], part) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      studied = { ...studied, refusals: { ...studied.refusals, [name]: error.message } };
    }
  }
  return studied;
}

/** The studies among a report's sections. Where no sections are named, the routine ones. */
export function studiesAmong(scenario: Scenario, sections?: string[]): StudyName[] {
  return STUDY_NAMES.filter((name) => sections?.includes(name) ?? STUDIES[name].isRoutineFor(scenario));
}
