import { computed, type Component, type ComputedRef } from 'vue';
import { STUDY_PRESENTERS } from '../../core/presentation/studies.ts';
import { STUDY_NAMES, STUDIES, type StudyName } from '../../core/studies/studies.ts';
import { useAffordStudy } from '../afford/afford-store.ts';
import AffordView from '../afford/AffordView.vue';
import ConvergenceView from '../convergence/ConvergenceView.vue';
import { useRunStore } from '../stores/run.ts';
import { useStressStudy } from '../stress/choices-store.ts';
import StressView from '../stress/StressView.vue';
import { useStudy, type StudyState } from '../studies/study.ts';
import StudyView from '../studies/StudyView.vue';

/** The studies that have controls of their own. Any other is shown by `StudyView`. */
const WITH_CONTROLS: Partial<Record<StudyName, { view: Component; use(): unknown }>> = {
  afford: { view: AffordView, use: useAffordStudy },
  stress: { view: StressView, use: useStressStudy },
  convergence: { view: ConvergenceView, use: () => useStudy('convergence') },
};

export interface StudyTab {
  value: StudyName;
  label: string;
  view: Component;
  study: StudyState;
}

/** Gives the studies that apply to the result on show. */
export function useStudyTabs(): ComputedRef<StudyTab[]> {
  const runs = useRunStore();
  const tabs = STUDY_NAMES.map((value) => {
    const { view = StudyView, use = () => useStudy(value) } = WITH_CONTROLS[value] ?? {};
    return { value, label: STUDY_PRESENTERS[value].label, view, study: use() as StudyState };
  });
  return computed(() =>
    tabs.filter(({ value }) => runs.run && STUDIES[value].appliesTo(runs.run.result.scenario)),
  );
}
