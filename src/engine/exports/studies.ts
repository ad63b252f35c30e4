import { InputError } from '../../core/input-error.ts';
import { hasSuccess, recurringFlows } from '../../core/presentation/choice/question.ts';
import { SECTION_NAMES, type SectionName } from '../../core/presentation/report/settings.ts';
import type { Subject } from '../../core/presentation/report/subject.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import { affordableAmount } from '../../core/studies/afford/afford.ts';
import { CHANCES } from '../../core/studies/afford/question.ts';
import { findLevers } from '../levers/run.ts';
import { onPathsOf } from '../on-paths.ts';
import type { Solver } from '../solver.ts';

/** A study that does not apply to the plan is left out, and must not cost the reader the whole report. */
function unlessRefused(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}

/** The subject with the studies that its sections show: what moves the answer, and what can be afforded. */
export async function withStudies(
  solver: Solver,
  subject: Subject,
  sections: SectionName[] = SECTION_NAMES,
  options: CallOptions = {},
): Promise<Subject> {
  const { result, selection } = subject;
  const { scenario } = result;
  const studied = { ...subject };
  if (sections.includes('levers')) {
    studied.levers = await findLevers(solver, result, selection, options).catch(unlessRefused);
  }
  if (sections.includes('afford') && hasSuccess(scenario) && recurringFlows(scenario).length > 0) {
    const question = { chance: CHANCES.usual };
    studied.afford = await affordableAmount(onPathsOf(solver, options), scenario, question, options).catch(
      unlessRefused,
    );
  }
  return studied;
}
