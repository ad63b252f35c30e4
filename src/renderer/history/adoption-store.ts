import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import { seriesWarnings } from '../../core/import/reading/cautions.ts';
import { fitHistory, type Fit } from '../../core/import/history/fit.ts';
import type { History } from '../../core/model/history/history.ts';
import { joinHistories } from '../../core/import/history/join.ts';
import { assetNameFor, extractFrom, likelySeries, type Extract } from '../../core/import/reading/select.ts';
import { adoptHistory, cashRateOver, type Adoption } from '../../core/import/history/to-market.ts';
import { InputError } from '../../core/input-error.ts';
import { matchByName } from '../../core/studies/stress/markets.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { useHistoriesStore } from './histories-store.ts';
import { useImportStore } from './import-store.ts';

export type Use = Adoption['model'] | 'stress';

interface Settings extends Pick<Extract, 'from' | 'to'>, Pick<Adoption, 'blockLength' | 'recentre'> {
  /** The series that holds the return of cash. */
  cash?: string;
}

interface Prepared {
  history: History;
  fit: Fit;
  cashRate?: number;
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
  const rows = computed(() => {
    const series = importer.reading?.series ?? [];
    const likely = likelySeries(
      series.map(({ name }) => name),
      assetNames.value,
    );
    const places = matchByName(series, assetNames.value);
    return series.map((summary, index) => ({
      summary,
      isUsed: summary.name !== cash.value && (ticks.get(summary.name) ?? likely.includes(summary.name)),
      asset:
        names.get(summary.name) ??
        assetNames.value[places[index]] ??
        assetNameFor(summary.name, importer.file?.name ?? ''),
    }));
  });
  const cash = computed(
    () => importer.reading?.series.find(({ name }) => name === settings.value.cash)?.name,
  );
  const used = computed(() => rows.value.filter(({ isUsed }) => isUsed));
  const needed = computed(() =>
    rows.value
      .filter(({ isUsed, summary }) => isUsed || summary.name === cash.value)
      .map(({ summary }) => summary),
  );
  const extract = computed((): Extract => ({
    series: used.value.map(({ summary, asset }) => ({ column: summary.name, name: asset })),
    from: settings.value.from,
    to: settings.value.to,
  }));

  const prepared = computed(() =>
    attempt((): Prepared => {
      const whole = importer.reading?.history;
      if (!whole) throw new InputError('Choose a file.');
      const own = extractFrom(whole, extract.value);
      const history = joinHistories(earlier.value ? [earlier.value.history, own] : [own]);
      const cashRate =
        cash.value === undefined ? earlier.value?.cashRate : cashRateOver(whole, extract.value, cash.value);
      return { history, fit: fitHistory(history), cashRate };
    }),
  );
  const adopted = computed(() => {
    const { value } = prepared.value;
    if (!value || !scenarios.input || use.value === 'stress') return undefined;
    const { blockLength, recentre } = settings.value;
    return adoptHistory(scenarios.input, value.history, {
      model: use.value,
      cashRate: value.cashRate,
      blockLength,
      recentre,
    });
  });

  const questions = computed(() =>
    (importer.reading?.questions ?? []).filter(
      ({ column }) => column === undefined || needed.value.some(({ name }) => name === column),
    ),
  );
  const warnings = computed(() => {
    const overall = [...(importer.reading?.warnings ?? []), ...(prepared.value.value?.fit.warnings ?? [])];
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
