import { computed, type ComputedRef } from 'vue';
import { describeChosen } from '../../core/presentation/chosen.ts';
import type { SectionName } from '../../core/presentation/report/settings.ts';
import { SECTION_NAMES, isStudy, sectionTitle } from '../../core/presentation/sections.ts';
import type { Chosen } from '../../core/studies/choice/chosen.ts';
import { STUDIES } from '../../core/studies/studies.ts';
import type { ExportRequest } from '../../engine/exports/contract.ts';
import { useCompareStore } from '../explore/compare-store.ts';
import { useStudyTabs } from '../results/studies.ts';
import { useRunStore } from '../stores/run.ts';

export interface ExportSubject {
  /** The strategy on show, and its verdict. */
  description: string;
  /** The sections that its report can have. `lack` says what to do first, where one has nothing to show yet. */
  sections: { name: SectionName; title: string; lack?: string }[];
  request: Pick<
    ExportRequest,
    'selection' | 'reason' | 'rule' | 'labels' | 'answers' | 'requests' | 'compared'
  >;
}

const NO_POLICY = { wealth: [], draws: [], weights: [] };

/** A comparison reads no policy, and with them the request could pass the limit on a message. */
function withoutPolicies<One extends Chosen>(one: One): One {
  const frontiers = one.result.frontiers.map((frontier) => ({
    ...frontier,
    points: frontier.points.map((point) => ({ ...point, policy: NO_POLICY, mixes: [] })),
  }));
  return { ...one, result: { ...one.result, frontiers } };
}

export function useExportSubject(): ComputedRef<ExportSubject | undefined> {
  const runs = useRunStore();
  const comparison = useCompareStore();
  const tabs = useStudyTabs();

  return computed(() => {
    const { chosen } = runs;
    if (!chosen) return undefined;
    const compared = comparison.beside(chosen).map(withoutPolicies);
    const lackOf = (name: SectionName): string | undefined => {
      if (name === 'comparison') return compared.length > 0 ? undefined : 'choose them in Compare';
      if (name === 'policy' && (chosen.selection.strategy ?? 'dynamic') !== 'dynamic')
        return 'only for a glide map';
      const tab = tabs.value.find(({ value }) => value === name);
      const isAtHand = !tab || tab.study.current || STUDIES[tab.value].isRoutineFor(chosen.result.scenario);
      return isAtHand ? undefined : `see ${tab.label} first`;
    };
    const byStudy = (part: 'current' | 'request'): object =>
      Object.fromEntries(tabs.value.map(({ value, study }) => [value, study[part]]));
    return {
      description: describeChosen(chosen),
      sections: SECTION_NAMES.filter(
        (name) => !isStudy(name) || tabs.value.some(({ value }) => value === name),
      ).map((name) => ({ name, title: sectionTitle(name, chosen), lack: lackOf(name) })),
      request: {
        selection: chosen.selection,
        reason: runs.picked?.reason || undefined,
        rule: runs.picked?.rule,
        labels: runs.labels,
        answers: byStudy('current'),
        requests: byStudy('request'),
        compared,
      },
    };
  });
}
