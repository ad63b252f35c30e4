import { reactive, watch, type Reactive } from 'vue';
import type { PaperSize } from '../../core/presentation/report/settings.ts';
import { useProjectStore } from './project.ts';

export const PAPERS = [
  { value: 'a4', label: 'A4' },
  { value: 'letter', label: 'Letter' },
] as const;

/** What stays the same from one client's document to the next. It is kept with the user's preferences. */
export interface Habits<Format extends string> {
  author: string;
  format: Format;
  paper: PaperSize;
}

/** The first format is the usual one. Until a letter's habits are first set, they follow the report's. */
export function useHabits<Format extends string>(
  document: 'report' | 'letter',
  formats: readonly { value: Format }[],
): Reactive<Habits<Format>> {
  const project = useProjectStore();
  const kept = (project.preferences[document] ?? project.preferences.report ?? {}) as Partial<Habits<string>>;
  const { value: format } = formats.find(({ value }) => value === kept.format) ?? formats[0];
  const habits = reactive<Habits<Format>>({ author: kept.author ?? '', paper: kept.paper ?? 'a4', format });
  watch(habits, () => project.savePreference(document, { ...habits }));
  return habits;
}
