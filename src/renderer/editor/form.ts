import { computed, inject, nextTick, type ComputedRef, type InjectionKey } from 'vue';
import { InputError, type FieldPath, type Problem } from '../../core/input-error.ts';
import { byAge } from '../../core/model/scenario/by-age.ts';
import { checkScenario } from '../../core/model/scenario/parse.ts';
import type { Scenario, ScenarioInput } from '../../core/model/scenario/schema.ts';
import { isUnder, withValue } from '../plan/field-path.ts';
import { blankScenario } from '../plan/inputs.ts';
import { formPath, problemText } from '../plan/problem-words.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';

/** A reactive object that holds the plan being edited. */
export type FormSource = Pick<
  ReturnType<typeof useScenariosStore>,
  'input' | 'problems' | 'cautions' | 'replace'
>;

/** Provide it to edit something other than the current scenario with the form's sections. */
export const FORM_SOURCE: InjectionKey<FormSource> = Symbol('form source');

/** Opens the yearly review of the current scenario, at the age that was typed. */
export const OPEN_REVIEW: InjectionKey<(typed: { age?: number }) => void> = Symbol('open review');

interface Form extends Pick<FormSource, 'replace'> {
  /** By age, however it is stored. An older scenario is so converted by its first edit. */
  input: ComputedRef<ScenarioInput>;
  /** Parsed. Missing while the input has problems. */
  scenario: ComputedRef<Scenario | undefined>;
  isCurrentScenario: boolean;
  set(path: FieldPath, value: unknown): void;
  problemsWithin(...paths: FieldPath[]): Problem[];
  problemAt(path: FieldPath): string | undefined;
  cautionsWithin(...paths: FieldPath[]): Problem[];
}

/** Hundreds of fields share one conversion of each input. */
const converted = new WeakMap<ScenarioInput, ScenarioInput>();

function shownInput(stored: ScenarioInput): ScenarioInput {
  const shown = converted.get(stored) ?? byAge(stored);
  converted.set(stored, shown);
  return shown;
}

/** What every part of the form needs of the plan. */
export function useForm(): Form {
  const scenarios = useScenariosStore();
  const runs = useRunStore();
  const source = inject(FORM_SOURCE, scenarios);
  const isCurrentScenario = source === scenarios;
  // The form outlives the last scenario by one tick.
  const input = computed(() => (source.input ? shownInput(source.input) : blankScenario()));
  const scenario = computed(() =>
    isCurrentScenario ? scenarios.scenario : checkScenario(input.value).value,
  );

  function replace(next: ScenarioInput, field?: string): void {
    if (next !== input.value) source.replace(next, field);
  }

  function set(path: FieldPath, value: unknown): void {
    const isTyped = typeof value === 'string' || typeof value === 'number';
    replace(withValue(input.value, path, value), isTyped ? path.join('.') : undefined);
  }

  function within(problems: Problem[], paths: FieldPath[]): Problem[] {
    return problems.filter((problem) =>
      paths.some((path) => isUnder(formPath(problem.path, input.value), path)),
    );
  }

  function problemsWithin(...paths: FieldPath[]): Problem[] {
    // Some faults, such as a goal out of reach, only the solver can find.
    const failure = isCurrentScenario ? runs.failure : undefined;
    const found = failure instanceof InputError ? failure.problems.filter(({ path }) => path.length > 0) : [];
    return within([...source.problems, ...found], paths);
  }

  function problemAt(path: FieldPath): string | undefined {
    const [problem] = problemsWithin(path);
    return problem && problemText(problem, input.value);
  }

  const cautionsWithin = (...paths: FieldPath[]): Problem[] => within(source.cautions, paths);

  return { input, scenario, isCurrentScenario, set, replace, problemsWithin, problemAt, cautionsWithin };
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
