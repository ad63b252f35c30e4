import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import { seriesWarnings } from '../../core/import/reading/cautions.ts';
import { fitHistory, type Fit } from '../../core/import/history/fit.ts';
import type { History } from '../../core/model/history/history.ts';
import {
  inflationCaution,
  likelyInflation,
  meanInflation,
  restatedAt,
} from '../../core/import/history/inflation.ts';
import type { SeriesSummary } from '../../core/import/reading/reading.ts';
import { checkConflicts, describeConflicts } from '../../core/import/reading/repeats.ts';
import { joinHistories } from '../../core/import/history/join.ts';
import {
  assetNameFor,
  extractFrom,
  likelySeries,
  rateAsAsset,
  type Extract,
} from '../../core/import/reading/select.ts';
import { adoptHistory, cashRateOf, type Adoption } from '../../core/import/history/to-market.ts';
import { InputError } from '../../core/input-error.ts';
import { matchByName } from '../../core/studies/stress/markets.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { useHistoriesStore } from './histories-store.ts';
import { useImportStore } from './import-store.ts';

export type Use = Adoption['model'] | 'stress';

interface Settings extends Omit<Extract, 'series'>, Omit<Adoption, 'model'> {
  /** Rows that disagree about a date are to be a gap. */
  skipsConflicts?: boolean;
}

interface Prepared {
  history: History;
  /** These two are after inflation, where the history's own is known. */
  fit: Fit;
  cashRate?: number;
  inflation?: number;
  warnings: string[];
}

function attempt<Value>(work: () => Value): { value?: Value; problem?: string } {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof InputError) return { problem: error.message };
    throw error;
  }
}

/** Which of the series that were read are wanted, and for what. */
export const useAdoptionStore = defineStore('history-adoption', () => {
  const importer = useImportStore();
  const scenarios = useScenariosStore();
  const histories = useHistoriesStore();
  const notices = useNoticesStore();

  const use = shallowRef<Use>('lognormal');
  const settings = shallowRef<Settings>({});
  /** What was taken from the files before this one. */
  const earlier = shallowRef<Prepared>();
  /** By column, where the user has said. */
  const ticks = shallowReactive(new Map<string, boolean>());
  const names = shallowReactive(new Map<string, string>());
  const change = (next: Settings): void => void (settings.value = { ...settings.value, ...next });

  function forget(): void {
    settings.value = {};
    ticks.clear();
    names.clear();
  }
  watch(() => importer.file, forget);
  watch(
    () => importer.reading?.history.frequency,
    () => change({ from: undefined, to: undefined, blockLength: undefined }),
  );

  const assetNames = computed(() => scenarios.input?.market.assets.map(({ name }) => name) ?? []);
  const series = computed(() => importer.reading?.series ?? []);
  /** A choice lapses when the file is read in a way that has no such column. */
  const chosenColumn = (role: 'cash' | 'inflation'): string | undefined =>
    series.value.find(({ name }) => name === settings.value[role])?.name;
  const cash = computed(() => chosenColumn('cash'));
  const inflation = computed(() => chosenColumn('inflation'));
  const inflationColumn = computed(() => likelyInflation(series.value.map(({ name }) => name)));

  /** What a series is, if it cannot be an asset. */
  function roleOf({ name, kind }: SeriesSummary): string | undefined {
    if (name === cash.value) return 'Cash';
    if (name === inflation.value) return 'Inflation';
    return kind === 'rates' ? 'Not an asset' : undefined;
  }

  const rows = computed(() => {
    const holdable = series.value.filter(({ kind }) => kind !== 'rates').map(({ name }) => name);
    // A file with consumer prices, added to a history that lacks them, is most likely wanted for those alone.
    const isForInflation =
      earlier.value && !earlier.value.history.inflation && inflationColumn.value !== undefined;
    const likely = likelySeries(holdable, assetNames.value, inflationColumn.value).filter(
      (name) => !isForInflation || assetNames.value.includes(name),
    );
    const places = matchByName(series.value, assetNames.value);
    return series.value.map((summary, index) => ({
      summary,
      role: roleOf(summary),
      isUsed: !roleOf(summary) && (ticks.get(summary.name) ?? likely.includes(summary.name)),
      asset:
        names.get(summary.name) ??
        assetNames.value[places[index]] ??
        assetNameFor(summary.name, importer.file?.name ?? ''),
    }));
  });
  const used = computed(() => rows.value.filter(({ isUsed }) => isUsed));
  const needed = computed(() =>
    rows.value
      .filter(({ isUsed, summary: { name } }) => isUsed || name === cash.value || name === inflation.value)
      .map(({ summary }) => summary),
  );
  const extract = computed((): Extract => ({
    ...settings.value,
    series: used.value.map(({ summary, asset }) => ({ column: summary.name, name: asset })),
    cash: cash.value,
    inflation: inflation.value,
  }));

  const conflicts = computed(() =>
    attempt(() => {
      const all = importer.reading?.conflicts ?? [];
      return settings.value.skipsConflicts && all.length > 0
        ? [`${describeConflicts(all)} They are left out.`]
        : checkConflicts(all, extract.value);
    }),
  );
  const prepared = computed(() =>
    attempt((): Prepared => {
      if (!importer.reading) throw new InputError('Choose a file.');
      if (conflicts.value.problem) throw new InputError(conflicts.value.problem);
      const warnings = conflicts.value.value ?? [];
      if (earlier.value ? needed.value.length === 0 : used.value.length === 0) {
        const [rate] = series.value.filter(({ kind }) => kind === 'rates');
        const offered = earlier.value && inflationColumn.value;
        const hasOnlyRates = !earlier.value && series.value.every(({ kind }) => kind === 'rates');
        throw hasOnlyRates
          ? new InputError(
              `${rateAsAsset(rate.name).message} Start with a file of assets, and add this one to it.`,
            )
          : new InputError(
              `Choose at least one series${offered ? `, or choose “${offered}” under Inflation` : ''}.`,
            );
      }
      const own = extractFrom(importer.reading.history, extract.value);
      const history = joinHistories(earlier.value ? [earlier.value.history, own] : [own]);
      const real = restatedAt(history, 0);
      const fit = fitHistory(real);
      const inflation = history.inflation && meanInflation(history);
      return {
        history,
        fit,
        cashRate: cashRateOf(real),
        inflation,
        warnings: [...warnings, ...fit.warnings],
      };
    }),
  );
  const adopted = computed(() => {
    const { value } = prepared.value;
    if (!value || !scenarios.input || use.value === 'stress') return undefined;
    return adoptHistory(scenarios.input, value.history, { ...settings.value, model: use.value });
  });
  const inflationWarning = computed(() => {
    const history = prepared.value.value?.history;
    return (
      history &&
      inflationCaution(
        history,
        extract.value.series.map(({ column }) => column),
      )
    );
  });

  const questions = computed(() =>
    (importer.reading?.questions ?? []).filter(
      ({ column }) =>
        column === undefined || used.value.length === 0 || needed.value.some(({ name }) => name === column),
    ),
  );
  const warnings = computed(() => {
    const overall = [...(importer.reading?.warnings ?? []), ...(prepared.value.value?.warnings ?? [])];
    return [...overall, ...seriesWarnings(needed.value, overall)];
  });
  const isReady = computed(
    () => !!prepared.value.value && questions.value.length === 0 && !importer.failure && !importer.isReading,
  );

  /** Goes back for a file, to join to those so far or to start again. */
  function openAnother(joins: boolean): void {
    earlier.value = joins ? prepared.value.value : undefined;
    void importer.open(undefined);
  }

  /** Stores the history in the project, and changes the plan if that is its use. Returns the history's id. */
  async function finish(): Promise<number | undefined> {
    const [history, next] = [prepared.value.value?.history, adopted.value?.input];
    if (!history) return undefined;
    const { id } = await histories.add(history);
    if (next) scenarios.replace(next);
    notices.show({
      text: next
        ? `The market now comes from “${history.name}”.`
        : `“${history.name}” is kept in the project.`,
    });
    return id;
  }

  return {
    use,
    settings,
    ticks,
    names,
    assetNames,
    rows,
    cash,
    inflation,
    inflationColumn,
    inflationWarning,
    conflicts,
    prepared,
    adopted,
    questions,
    warnings,
    isReady,
    change,
    earlier,
    openAnother,
    finish,
  };
});
