import { computed, reactive, watch, type ComputedRef, type Reactive } from 'vue';
import type { PaperSize, ReportSettings, SectionName } from '../../core/presentation/report/settings.ts';
import { useProjectStore } from '../stores/project.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import type { ExportSubject } from './subject.ts';

/** What stays the same from one client to the next. It is kept with the user's preferences. */
interface Habits {
  author: string;
  format: 'pdf' | 'html';
  paper: PaperSize;
}

/** What belongs to one scenario. It is kept in the project. */
interface Wording {
  title: string;
  client: string;
  notes: string;
  leftOut: SectionName[];
}

export interface ReportForm {
  habits: Reactive<Habits>;
  wording: Reactive<Wording>;
  settings: ComputedRef<ReportSettings>;
}

const HABITS_KEY = 'report';

/** The report dialog's fields, as they were last left for the current scenario. */
export function useReportForm(offered: () => ExportSubject['sections']): ReportForm {
  const project = useProjectStore();
  const wordingKey = `report:${useScenariosStore().currentId}`;
  const habits = reactive<Habits>({
    author: '',
    format: 'pdf',
    paper: 'a4',
    ...(project.preferences[HABITS_KEY] as Partial<Habits> | undefined),
  });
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

  watch(habits, () => project.savePreference(HABITS_KEY, { ...habits }));
  watch(wording, () => project.saveSetting(wordingKey, { ...wording, leftOut: [...wording.leftOut] }));

  return { habits, wording, settings };
}
