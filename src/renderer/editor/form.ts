import { computed, nextTick, type ComputedRef } from 'vue';
import { InputError, type FieldPath, type Problem } from '../../core/input-error.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { isWithin } from '../plan/field-path.ts';
import { blankScenario } from '../plan/inputs.ts';
import { problemText } from '../plan/problem-words.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';

interface Form extends Pick<ReturnType<typeof useScenariosStore>, 'set' | 'replace'> {
  input: ComputedRef<ScenarioInput>;
  problemsWithin(...paths: FieldPath[]): Problem[];
  problemAt(path: FieldPath): string | undefined;
  cautionsWithin(...paths: FieldPath[]): Problem[];
}

/** What every part of the form needs of the current scenario. */
export function useForm(): Form {
  const scenarios = useScenariosStore();
  const runs = useRunStore();
  // The form outlives the last scenario by one tick.
  const input = computed(() => scenarios.input ?? blankScenario());

  function problemsWithin(...paths: FieldPath[]): Problem[] {
    // Some faults, such as a goal out of reach, only the solver can find.
    const found =
      runs.failure instanceof InputError ? runs.failure.problems.filter(({ path }) => path.length > 0) : [];
    return [...scenarios.problems, ...found].filter((problem) =>
      paths.some((path) => isWithin(problem.path, path)),
    );
  }

  function problemAt(path: FieldPath): string | undefined {
    const [problem] = problemsWithin(path);
    return problem && problemText(problem, input.value);
  }

  function cautionsWithin(...paths: FieldPath[]): Problem[] {
    return scenarios.cautions.filter((caution) => paths.some((path) => isWithin(caution.path, path)));
  }

  return { input, set: scenarios.set, replace: scenarios.replace, problemsWithin, problemAt, cautionsWithin };
}

/** Moves to the control for a field, or else to the first one for the nearest thing that holds it. */
export function focusField(path: FieldPath): void {
  const controls = [...document.querySelectorAll<HTMLElement>('[data-path]')];
  for (let depth = path.length; depth > 0; depth--) {
    const wanted = `${path.slice(0, depth).join('.')}.`;
    const control = controls.find(({ dataset }) => `${dataset.path}.`.startsWith(wanted));
    if (!control) continue;
    control.focus();
    if (control instanceof HTMLInputElement) control.select();
    return;
  }
}

/** The preference that says whether a section of the form is folded. */
export const foldedKey = (title: string): string => `folded:${title}`;

/** Shows the form, unfolds the section with that title, and moves to a field in it. */
export async function revealField(title: string, path: FieldPath): Promise<void> {
  useLayoutStore().showsEditor = true;
  useProjectStore().savePreference(foldedKey(title), false);
  await nextTick();
  focusField(path);
}
