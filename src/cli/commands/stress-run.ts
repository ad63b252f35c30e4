import { basename } from 'node:path';
import { seriesWarnings } from '../../core/import/reading/cautions.ts';
import { extractFrom } from '../../core/import/reading/select.ts';
import { InputError } from '../../core/input-error.ts';
import type { Scenario } from '../../core/model/scenario/schema.ts';
import { marketSchema } from '../../core/model/market/models.ts';
import { parseShape } from '../../core/model/fields/shape-problems.ts';
import { ageAt } from '../../core/model/scenario/timeline.ts';
import { passagesOf } from '../../core/presentation/report/study.ts';
import { presentStudy } from '../../core/presentation/studies.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import { usualCare, type HouseholdStresses } from '../../core/studies/stress/income-request.ts';
import { requireByName } from '../../core/studies/stress/markets.ts';
import {
  defaultCrashYear,
  STANDARD,
  standardRequest,
  stressRequestSchema,
  type StressRequest,
} from '../../core/studies/stress/request.ts';
import { runStudy } from '../../core/studies/studies.ts';
import { readAnyResult } from '../../engine/files/read-result.ts';
import { readAssumptions } from '../../engine/files/read-assumptions.ts';
import { chooseByFlags } from '../choose.ts';
import { blameFlag } from '../flags.ts';
import { inflationWarnings, readHistoryFiles } from '../history-files.ts';
import type { HistoryOptions } from '../history-options.ts';
import { passagesText } from '../table-text.ts';
import { print, printJson, printWarning } from '../terminal.ts';
import { withSolver } from '../with-solver.ts';
import type { ChoiceFlags } from '../point-options.ts';

interface Options
  extends
    HistoryOptions,
    ChoiceFlags,
    Pick<
      StressRequest,
      'lowerReturns' | 'volatilityFactor' | 'jumps' | 'higherInflation' | 'longerLife' | 'yearsOfEvidence'
    > {
  json?: boolean;
  threads?: number;
  market?: string[];
  crash?: number;
  crashAt?: number;
  history?: string[];
  standard?: boolean;
  earlyDeath?: number;
  care?: number;
  careAt?: number;
  careYears?: number;
}

async function pastOf(
  paths: string[],
  { market }: Scenario,
  options: Options,
): Promise<StressRequest['past']> {
  const chosen = await readHistoryFiles(paths, options, true);
  const { readings, history, extract, warnings } = chosen;
  const places = requireByName(
    market.assets,
    extract.series.map(({ name }) => name),
    `${history.name} (see --column)`,
  );
  const series = places.map((place) => extract.series[place]);
  const used = readings
    .flatMap((reading) => reading.series)
    .filter(({ name }) => series.some(({ column }) => column === name));
  const wanted = { ...extract, series };
  const extracted = extractFrom(history, wanted);
  [
    ...warnings,
    ...seriesWarnings(used),
    ...inflationWarnings({ ...chosen, extract: wanted }, extracted),
  ].forEach(printWarning);
  return { history: extracted, blockLength: options.blockLength };
}

async function marketOf(path: string): Promise<NonNullable<StressRequest['markets']>[number]> {
  const { market } = await readAssumptions(path).catch(blameFlag('--market', path));
  return { name: basename(path), market: marketSchema.parse(market) };
}

function householdStressesOf(
  scenario: Scenario,
  { earlyDeath, care, careAt, careYears }: Options,
): HouseholdStresses {
  const [today, usual] = [ageAt(scenario, 0), usualCare(scenario)];
  const year = careAt === undefined ? usual.year : careAt - today;
  return {
    ...(earlyDeath !== undefined && { earlyDeath: earlyDeath - today }),
    ...((care ?? careAt ?? careYears) !== undefined && {
      care: { perYear: care ?? usual.perYear, years: careYears ?? usual.years, year },
    }),
  };
}

async function requestOf(scenario: Scenario, options: Options): Promise<StressRequest> {
  const {
    lowerReturns,
    volatilityFactor,
    jumps,
    crash,
    crashAt,
    higherInflation,
    longerLife,
    yearsOfEvidence,
    history,
    market,
  } = options;
  if (
    history === undefined &&
    (options.column ?? options.from ?? options.to ?? options.blockLength) !== undefined
  ) {
    throw new InputError('--column, --from, --to and --block-length need --history, to name the file.');
  }
  if (history === undefined && (options.inflation ?? options.real) !== undefined)
    throw new InputError(
      '--inflation and --real describe a history, and need --history. To raise inflation, give --higher-inflation.',
    );
  if (market && market.length > SIZE_LIMITS.stressMarkets)
    throw new InputError(
      `--market: give it at most ${SIZE_LIMITS.stressMarkets} times, and not ${market.length}.`,
    );
  const year = crashAt === undefined ? defaultCrashYear(scenario) : crashAt - ageAt(scenario, 0);
  const named: StressRequest = {
    ...(lowerReturns !== undefined && { lowerReturns }),
    ...(volatilityFactor !== undefined && { volatilityFactor }),
    ...(jumps && { jumps }),
    ...((crash ?? crashAt) !== undefined && { crash: { fall: crash ?? STANDARD.crashFall, year } }),
    ...(higherInflation !== undefined && { higherInflation }),
    ...(longerLife !== undefined && { longerLife }),
    ...(yearsOfEvidence !== undefined && { yearsOfEvidence }),
    ...(history !== undefined && { past: await pastOf(history, scenario, options) }),
    ...householdStressesOf(scenario, options),
    ...(market && { markets: await Promise.all(market.map(marketOf)) }),
  };
  const { problems } = parseShape(stressRequestSchema, named);
  const flagOf = (field: string): string =>
    `--${field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  if (problems)
    throw new InputError(problems.map(({ path, message }) => ({ path: [flagOf(String(path[0]))], message })));
  return options.standard || Object.keys(named).length === 0
    ? { ...standardRequest(scenario), ...named }
    : named;
}

export async function runStressCommand(file: string, options: Options): Promise<void> {
  const chosen = chooseByFlags(await readAnyResult(file), options);
  const { scenario } = chosen.result;
  const request = await requestOf(scenario, options);
  const stress = await withSolver(options.threads, (solver, job) =>
    runStudy('stress', solver.onPaths(job), chosen, request, job),
  );
  const shown = presentStudy('stress', stress, chosen);
  if (options.json) printJson({ ...stress, answer: [...shown.sentences, ...(shown.findings ?? [])] });
  else print(passagesText([`${scenario.name}, point ${chosen.selection.point + 1}`, ...passagesOf(shown)]));
}
