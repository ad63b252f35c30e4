import { InputError } from '../../core/input-error.ts';
import { hasSuccess, recurringFlows } from '../../core/presentation/choice/question.ts';
import { SECTION_NAMES, type SectionName } from '../../core/presentation/report/settings.ts';
import type { Choice } from '../../core/presentation/choice/choice.ts';
import type { AnySubject } from '../../core/presentation/kinds.ts';
import { byKind, type KindTable } from '../../core/studies/kinds.ts';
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

type Studies = Pick<AnySubject, 'levers' | 'afford'>;

const STUDIES: KindTable<[Choice, SectionName[], Solver, CallOptions], Promise<Studies>> = {
  async wealth(result, choice, sections, solver, options) {
    const { scenario } = result;
    const studies: Studies = {};
    if (sections.includes('levers')) {
      studies.levers = await findLevers(solver, result, choice, options).catch(unlessRefused);
    }
    if (sections.includes('afford') && hasSuccess(scenario) && recurringFlows(scenario).length > 0) {
      const onPaths = onPathsOf(solver, options);
      studies.afford = await affordableAmount(onPaths, scenario, { chance: CHANCES.usual }, options).catch(
        unlessRefused,
      );
    }
    return studies;
  },
  income: async () => ({}),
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
    ...(await byKind(STUDIES, subject.result, subject.selection, sections, solver, options)),
  };
}
