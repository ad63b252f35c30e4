import { InputError } from '../../core/input-error.ts';
import { hasSuccess, recurringFlows } from '../../core/presentation/choice/question.ts';
import { SECTION_NAMES, type SectionName } from '../../core/presentation/report/settings.ts';
import { bySubject, type AnySubject, type SubjectTable } from '../../core/presentation/kinds.ts';
import type { Subject } from '../../core/presentation/report/subject.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import { affordableAmount, earliestRetirement } from '../../core/studies/afford/afford.ts';
import { CHANCES } from '../../core/studies/afford/question.ts';
import { findLevers } from '../levers/run.ts';
import { onPathsOf } from '../on-paths.ts';
import type { Solver } from '../solver.ts';

/** A study that does not apply to the plan is left out, and must not cost the reader the whole report. */
function unlessRefused(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}

type Studies = Pick<Subject, 'levers' | 'afford'>;

const STUDIES: SubjectTable<[SectionName[], Solver, CallOptions], Promise<Studies>> = {
  async wealth({ result, selection, affordQuestion = { chance: CHANCES.usual } }, sections, solver, options) {
    const { scenario } = result;
    const studies: Studies = {};
    if (sections.includes('levers')) {
      studies.levers = await findLevers(solver, result, selection, options).catch(unlessRefused);
    }
    if (sections.includes('afford') && hasSuccess(scenario) && recurringFlows(scenario).length > 0) {
      const onPaths = onPathsOf(solver, options);
      const find = affordQuestion.seeksRetirement ? earliestRetirement : affordableAmount;
      studies.afford = await find(onPaths, scenario, affordQuestion, options).catch(unlessRefused);
    }
    return studies;
  },
  async income({ result, selection: { point, strategy = 'dynamic' } }, sections, solver, options) {
    if (strategy !== 'dynamic' || !sections.includes('levers')) return {};
    return { levers: await findLevers(solver, result, { risk: 0, point }, options).catch(unlessRefused) };
  },
};

/** The subject with the studies that its sections show: what moves the answer, and what can be afforded. */
export async function withStudies(
  solver: Solver,
  subject: AnySubject,
  sections: SectionName[] = SECTION_NAMES,
  options: CallOptions = {},
): Promise<AnySubject> {
  return {
    ...subject,
    ...(await bySubject(STUDIES, subject, sections, solver, options)),
  };
}
