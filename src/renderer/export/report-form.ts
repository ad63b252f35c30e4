import { computed, reactive, watch, type ComputedRef, type Reactive } from 'vue';
import type { ReportSettings, SectionName } from '../../core/presentation/report/settings.ts';
import { useProjectStore } from '../stores/project.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { useHabits, type Habits } from '../stores/habits.ts';
import type { ExportSubject } from './subject.ts';

export const REPORT_FORMATS = [
  { value: 'pdf', label: 'PDF' },
  { value: 'html', label: 'HTML' },
] as const;

/** What belongs to one scenario. It is kept in the project. */
interface Wording {
  title: string;
  client: string;
  notes: string;
  leftOut: SectionName[];
}

export interface ReportForm {
  habits: Reactive<Habits<'pdf' | 'html'>>;
  wording: Reactive<Wording>;
  settings: ComputedRef<ReportSettings>;
}

/** The report dialog's fields, as they were last left for the current scenario. */
export function useReportForm(offered: () => ExportSubject['sections']): ReportForm {
  const project = useProjectStore();
  const wordingKey = `report:${useScenariosStore().currentId}`;
  const habits = useHabits('report', REPORT_FORMATS);
  const wording = reactive<Wording>({
    title: '',
    client: '',
    notes: '',
    leftOut: [],
    ...project.setting<Partial<Wording>>(wordingKey),
  });
  const settings = computed(() => {
    const { leftOut, ...texts } = wording;
    const sections = offered().flatMap(({ name, lack }) => (lack || leftOut.includes(name) ? [] : [name]));
    return { ...texts, sections, author: habits.author, paper: habits.paper };
  });

  watch(wording, () => project.saveSetting(wordingKey, { ...wording, leftOut: [...wording.leftOut] }));

  return { habits, wording, settings };
}
