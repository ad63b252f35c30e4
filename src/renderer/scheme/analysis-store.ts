import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { ReportSettings } from '../../core/presentation/report/settings.ts';
import { memberAt } from '../../core/import/members/members.ts';
import { memberPlan } from '../../core/scheme/member-plan.ts';
import type { SchemeAnalysis } from '../../core/scheme/result.ts';
import type { Scheme } from '../../core/scheme/scenario.ts';
import { canonicalJson } from '../../core/text/canonical-json.ts';
import type { SchemeFormat } from '../../engine/scheme/contract.ts';
import { useExportStore } from '../export/export-store.ts';
import { backgroundJob } from '../stores/background-job.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useProjectStore } from '../stores/project.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { service } from '../transport/service.ts';
import { schemeName } from './edits.ts';
import { useSchemesStore } from './schemes-store.ts';

const EDITING_PAUSE_MS = 400;
/** A larger scheme is analysed only when asked, since each result takes a while to save. */
const MOST_MEMBERS_UNASKED = 200_000;

/** What the figures depend on. Ages were counted to `asOf` when the members were imported. */
const substanceOf = (scheme: Scheme): string => canonicalJson({ ...scheme, name: '', notes: '', asOf: '' });

/** The result of the scheme on show. It follows the scheme's edits. */
export const useAnalysisStore = defineStore('scheme-analysis', () => {
  const schemes = useSchemesStore();
  const project = useProjectStore();
  const notices = useNoticesStore();

  const analysis = shallowRef<SchemeAnalysis>();
  const loading = backgroundJob();
  const analysing = backgroundJob(EDITING_PAUSE_MS);
  const exporting = backgroundJob();

  const substance = computed(() => schemes.scheme && substanceOf(schemes.scheme));
  const isOutOfDate = computed(
    () => !!analysis.value && substanceOf(analysis.value.summary.scenario) !== substance.value,
  );
  const canAnalyse = computed(() => !!schemes.scheme && !!schemes.current?.source && !project.readOnly);

  function analyse(): void {
    const { current } = schemes;
    if (!current || !canAnalyse.value) return;
    analysing.start(
      (call) => service.analyseScheme({ id: current.id, input: current.input }, call),
      (found) => (analysis.value = found),
    );
  }

  /** After an edit or an import in this window. */
  function follow(): void {
    const isSmall = (schemes.current?.source?.members ?? 0) <= MOST_MEMBERS_UNASKED;
    // A cancelled analysis may already have been saved, so the one on show is then worked out again.
    const wasUnderWay = analysing.progress.value !== undefined;
    analysing.cancel();
    if (!analysis.value || wasUnderWay || (isOutOfDate.value && isSmall)) analyse();
  }

  watch(
    [() => schemes.current?.id, () => schemes.current?.source?.importedAt, substance, () => schemes.edits],
    ([id, importedAt, now, edits], [oldId, oldImportedAt, before, oldEdits]) => {
      const areOtherMembers = id !== oldId || importedAt !== oldImportedAt;
      if (areOtherMembers) {
        for (const job of [loading, analysing]) job.cancel();
        analysis.value = undefined;
      }
      if (id === oldId && edits !== oldEdits && (areOtherMembers || now !== before)) follow();
      else if (areOtherMembers && id !== undefined && importedAt !== undefined)
        loading.start(
          (call) => service.loadSchemeAnalysis({ id }, call),
          (stored) => (analysis.value ??= stored ?? undefined),
        );
    },
    { immediate: true },
  );

  function exportAs(format: SchemeFormat): void {
    const { current } = schemes;
    if (!current || !analysis.value || isOutOfDate.value || analysing.progress.value)
      return notices.show({ text: 'There is no up-to-date result to export yet.' });
    const { author, paper } = (project.preferences.report ?? {}) as ReportSettings;
    const request = {
      id: current.id,
      name: schemeName(current.input),
      notes: current.input.notes,
      format,
      settings: { author, paper },
    };
    exporting.start(
      (call) => service.exportScheme(request, call),
      (file) => void useExportStore().save(file).catch(notices.showError),
    );
  }
  watch(exporting.failure, (failure) => failure && notices.showError(failure, 'Nothing was exported.'));

  /** Adds a scenario for the member at this place in the result, and shows it. */
  async function openMember(index: number): Promise<void> {
    if (!analysis.value || !schemes.current) return;
    const { summary, members } = analysis.value;
    const plan = memberPlan(
      { ...summary.scenario, name: schemeName(schemes.current.input) },
      memberAt(members, index),
    );
    if (!plan)
      return notices.show({ text: 'This member is retiring now, so there is nothing left to plan.' });
    try {
      await useScenariosStore().create(plan, {});
      useLayoutStore().showPage();
    } catch (error) {
      notices.showError(error, 'The member was not opened.');
    }
  }

  return {
    analysis,
    isOutOfDate,
    canAnalyse,
    isLoading: computed(() => loading.progress.value !== undefined),
    isExporting: computed(() => exporting.progress.value !== undefined),
    progress: analysing.progress,
    failure: computed(() => analysing.failure.value ?? loading.failure.value),
    analyse,
    cancel: analysing.cancel,
    exportAs,
    openMember,
  };
});
