import { overlapCaution, seriesWarnings } from '../core/import/reading/cautions.ts';
import { fitTable } from '../core/presentation/history/charts.ts';
import { fitHistory } from '../core/import/history/fit.ts';
import { extractFrom } from '../core/import/reading/select.ts';
import { adoptHistory, cashRateOf, type Adoption } from '../core/import/history/to-market.ts';
import { meanInflation, restatedAt } from '../core/import/history/inflation.ts';
import { describeFees } from '../core/import/history/replaced-assets.ts';
import { InputError } from '../core/input-error.ts';
import type { History } from '../core/model/history/history.ts';
import { checkScenario, parseScenario } from '../core/model/scenario/parse.ts';
import type { ScenarioInput } from '../core/model/scenario/schema.ts';
import { SIZE_LIMITS } from '../core/size-limits.ts';
import { formatList, formatPercent } from '../core/text/format.ts';
import { readJson } from '../engine/files/read.ts';
import { writeFileAtomically } from '../engine/files/write.ts';
import { blameFlag } from './flags.ts';
import { inflationWarnings, readHistoryFiles, type ChosenHistory } from './history-files.ts';
import type { HistoryOptions } from './history-options.ts';
import { readingText } from './history-text.ts';
import { tableText } from './table-text.ts';
import { print, printError, printJson, printWarning } from './terminal.ts';

interface Options extends HistoryOptions, Partial<Pick<Adoption, 'model' | 'recentre' | 'keepFees'>> {
  json?: boolean;
  fit?: boolean;
  into?: string;
  out?: string;
}

function refuseIdleFlags({ into, out, model, recentre, blockLength, keepFees }: Options): void {
  if (into === undefined && keepFees) throw new InputError('--keep-fees needs --into, to name the scenario.');
  if (into === undefined && (out ?? model) !== undefined)
    throw new InputError('--out and --model need --into, to name the scenario.');
  if (model !== 'bootstrap' && (recentre ?? blockLength) !== undefined) {
    throw new InputError('--recentre and --block-length need --model bootstrap.');
  }
}

function overlapOf({ history, extract }: ChosenHistory): string[] {
  const series = history.series.filter(({ name }) => extract.series.some(({ column }) => column === name));
  const caution = series.length > 1 && overlapCaution({ ...history, series });
  return caution ? [caution] : [];
}

/** A valid scenario, without its defaults filled in. */
async function readAsWritten(path: string): Promise<ScenarioInput> {
  const written = await readJson(path);
  parseScenario(written);
  return written as ScenarioInput;
}

async function scenarioWith(path: string, history: History, adoption: Adoption): Promise<ScenarioInput> {
  const written = await readAsWritten(path).catch(blameFlag('--into', path));
  const { input, changes, fees } = adoptHistory(written, history, adoption);
  changes.forEach(printWarning);
  if (fees.length > 0)
    printWarning(
      adoption.keepFees
        ? describeFees(fees, true)
        : `${describeFees(fees, false)} Give --keep-fees to keep them.`,
    );
  const { problems } = checkScenario(input);
  if (problems)
    throw new InputError([
      { path: [], message: 'With this history the scenario would not be valid.' },
      ...problems,
    ]);
  return input;
}

export async function runHistory(paths: string[], options: Options): Promise<void> {
  refuseIdleFlags(options);
  const { into, out, model = 'lognormal', blockLength, recentre, keepFees } = options;
  const fits =
    (options.fit ?? into ?? options.from ?? options.to ?? options.inflation ?? options.real) !== undefined;
  const chosen = await readHistoryFiles(paths, options, fits);
  const { readings, extract } = chosen;
  if (fits && extract.series.length > SIZE_LIMITS.assets) {
    const names = formatList(extract.series.map(({ column }) => `"${column}"`));
    throw new InputError(
      `A market has at most ${SIZE_LIMITS.assets} assets. Choose with --column among ${names}.`,
    );
  }
  const history = fits ? extractFrom(chosen.history, extract) : undefined;
  const real = history && restatedAt(history, 0);
  const fit = real && fitHistory(real);
  const cashRate = real && cashRateOf(real);
  const inflation = history?.inflation && meanInflation(history);
  const series = readings.flatMap((reading) => reading.series);
  const warnings = [
    ...chosen.warnings,
    ...(fit?.warnings ?? overlapOf(chosen)),
    ...(history ? inflationWarnings(chosen, history) : []),
  ];
  [...warnings, ...seriesWarnings(series, warnings)].forEach(printWarning);

  const text = [
    ...readings.map(readingText),
    ...(fit ? [tableText(fitTable(fit, inflation))] : []),
    ...(cashRate === undefined
      ? []
      : [
          `Cash earned ${formatPercent(cashRate, 2)} a year${inflation === undefined ? '' : ' after inflation'}.`,
        ]),
    'If a guess is wrong, --help lists the flag that overrules it.',
  ].join('\n\n');
  if (history && into !== undefined) {
    const scenario = await scenarioWith(into, history, { model, blockLength, recentre, keepFees });
    if (out === undefined) {
      printError(text);
      return printJson(scenario, 2);
    }
    await writeFileAtomically(out, `${JSON.stringify(scenario, null, 2)}\n`);
    printError(`Wrote ${out}`);
  }
  const files = readings.map(({ layout, rows, tables }) => ({ layout, rows, tables }));
  const [rates, others] = [true, false].map((isRate) =>
    series.filter(({ kind }) => (kind === 'rates') === isRate),
  );
  if (options.json)
    printJson({ series: others, rates, files, warnings, fit: fit && { ...fit, cashRate, inflation } }, 2);
  else print(text);
}
