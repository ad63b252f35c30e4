// One target serves a plan, its risks and its studies: a risk that names none takes `targetWealth`.
import type { ScenarioInput } from './schema.ts';

const MEASURES_WITH_TARGET: unknown[] = ['shortfall', 'miss'];

export function takesTarget(risk: unknown): boolean {
  return MEASURES_WITH_TARGET.includes((risk as { measure?: unknown } | null)?.measure);
}

/** For a document whose shape is not yet checked. A plan by age that has no target aims not to run out. */
export function withRiskTargets(document: Record<string, unknown>): Record<string, unknown> {
  const { risks, targetWealth, endAge } = document;
  const target = typeof targetWealth === 'number' ? targetWealth : endAge === undefined ? undefined : 0;
  if (!Array.isArray(risks) || target === undefined) return document;
  const filled = (risks as { target?: unknown }[]).map((risk) =>
    takesTarget(risk) && risk.target === undefined ? { ...risk, target } : risk,
  );
  return { ...document, risks: filled };
}

/**
 * The same plan, where no risk repeats the plan's target. A plan that has none takes that of its first risk. A risk's
 * own target of 0 is given up only if `sharesZero`, since a target that is being retyped may read 0 for a moment.
 */
export function withOneTarget(input: ScenarioInput, sharesZero: boolean): ScenarioInput {
  const ownTargets = (input.risks ?? []).flatMap((risk) => (takesTarget(risk) ? [risk.target] : []));
  const shared = input.targetWealth ?? (ownTargets.includes(undefined) ? 0 : (ownTargets[0] ?? 0));
  // Without ages, a risk must be given its target of 0.
  const keepsOwn = shared === 0 && (!sharesZero || input.startAge === undefined);
  if (keepsOwn || !ownTargets.includes(shared)) return input;
  const risks = input.risks?.map(({ target, ...risk }) =>
    target === undefined || target === shared ? risk : { ...risk, target },
  );
  return { ...input, ...(shared !== 0 && { targetWealth: shared }), risks };
}
