import { extname } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Compared } from '../../core/presentation/charts/compare.ts';
import { InputError } from '../../core/input-error.ts';
import { cautionsOf } from '../../core/presentation/advice/cautions.ts';
import type { ExportFormat } from '../../core/presentation/report/formats.ts';
import { PAPER_SIZES, SECTION_NAMES, TEXT_LIMITS } from '../../core/presentation/report/settings.ts';
import type { ReportSettings, SectionName } from '../../core/presentation/report/settings.ts';
import type { Subject } from '../../core/presentation/report/subject.ts';
import { formatList } from '../../core/text/format.ts';
import type { AnySubject } from '../../core/presentation/kinds.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import { isIncomeResult } from '../../core/studies/kinds.ts';
import type { Solver } from '../../engine/solver.ts';
import { readAnyResult, readResult } from '../../engine/files/read.ts';
import { checkWritableFile, writeFileAtomically } from '../../engine/files/write.ts';
import { blameFlag, collect, threadsOption } from '../flags.ts';
import { addPointOptions, addStrategyOption, type PointOptions } from '../point-options.ts';
import { chooseSubject } from '../result-subject.ts';
import { print, printWarning } from '../terminal.ts';
import { withSolver } from '../with-solver.ts';

interface ReportOptions extends PointOptions, ReportSettings {
  out: string;
  threads?: number;
  stress?: boolean;
  compare?: string[];
}

const FORMATS = new Map<string, ExportFormat>([
  ['.pdf', 'pdf'],
  ['.html', 'html'],
  ['.htm', 'html'],
  ['.xlsx', 'xlsx'],
]);

function sectionList(text: string): SectionName[] {
  return text
    .split(',')
    .map((word) => word.trim())
    .filter(Boolean)
    .map((word) => {
      const section = SECTION_NAMES.find((name) => name === word);
      if (section) return section;
      throw new InvalidArgumentError(
        `There is no section "${word}". Choose from ${formatList(SECTION_NAMES)}.`,
      );
    });
}

/** The format that the options ask for. Throws where they cannot be met. */
function checkOptions(options: ReportOptions): ExportFormat {
  for (const [field, limit] of Object.entries(TEXT_LIMITS) as [keyof typeof TEXT_LIMITS, number][]) {
    if ((options[field]?.length ?? 0) > limit)
      throw new InputError(`--${field}: at most ${limit} characters fit.`);
  }
  if (options.sections?.includes('comparison') && !options.compare) {
    throw new InputError('--sections: a comparison needs --compare and another result.');
  }
  const format = FORMATS.get(extname(options.out).toLowerCase());
  if (!format) throw new InputError(`--out: ${options.out} must end in .pdf, .html or .xlsx.`);
  return format;
}

const wantsStress = ({ stress, sections = [] }: ReportOptions): boolean =>
  stress ?? sections.includes('stress');

async function readCompared(path: string, own: Compared): Promise<Compared> {
  const { counterpartIn } = await import('../../core/presentation/charts/compare.ts');
  const result = await readResult(path).catch(blameFlag('--compare', path));
  return { name: result.scenario.name, result, selection: counterpartIn(result, own, 'risk') };
}

/** Stress tests and comparisons, where they are asked for. */
async function withExtras(
  subject: Subject,
  options: ReportOptions,
  solver: Solver,
  job: CallOptions,
): Promise<Subject> {
  const { result, selection } = subject;
  const own = { name: result.scenario.name, result, selection };
  const others = await Promise.all((options.compare ?? []).map((other) => readCompared(other, own)));
  const compared = [own, ...others];
  if (!wantsStress(options)) return { ...subject, compared };
  const { runStress } = await import('../../engine/stress/run.ts');
  return { ...subject, compared, stress: await runStress(solver, result, selection, undefined, job) };
}

async function subjectOf(path: string, options: ReportOptions, format: ExportFormat): Promise<AnySubject> {
  const stored = await readAnyResult(path);
  if (isIncomeResult(stored) && (options.compare || wantsStress(options))) {
    throw new InputError('--stress and --compare are not for an income plan.');
  }
  return withSolver(options.threads, async (solver, job) => {
    const { result, ...chosen } = await chooseSubject(stored, options, { solver, job });
    const subject = isIncomeResult(result)
      ? { result, ...chosen }
      : await withExtras({ result, ...chosen }, options, solver, job);
    const { withStudies } = await import('../../engine/exports/studies.ts');
    // A workbook is of the result alone, unless more is asked for.
    return withStudies(solver, subject, options.sections ?? (format === 'xlsx' ? [] : SECTION_NAMES), job);
  });
}

async function writeReport(path: string, options: ReportOptions): Promise<void> {
  const format = checkOptions(options);
  await checkWritableFile(options.out);
  const subject = await subjectOf(path, options, format);
  const { exportFile } = await import('../../engine/exports/exports.ts');
  const { content, warnings } = await exportFile(subject, format, options);
  await writeFileAtomically(options.out, content);
  for (const { message } of cautionsOf(subject.result.scenario)) printWarning(message);
  warnings.forEach(printWarning);
  print(`Wrote ${options.out}`);
}

export function addReport(program: Command): void {
  const command = program
    .command('report')
    .description('write a report or a workbook for one point of a result')
    .argument('<result>', 'a file from "solve --json", or - for standard input')
    .requiredOption('--out <file>', 'the file to write: .pdf, .html or .xlsx');
  addStrategyOption(addPointOptions(command))
    .option('--title <text>', "the title (default: the scenario's name)")
    .option('--client <text>', 'whom it is for')
    .option('--author <text>', 'who prepared it')
    .option('--notes <text>', 'your own words, for the first page')
    .addOption(new Option('--paper <size>', 'the size of a page').choices(PAPER_SIZES).default('a4'))
    .option('--sections <list>', `only these, with commas between: ${SECTION_NAMES.join(', ')}`, sectionList)
    .option('--stress', 'run the standard stress tests and include them')
    .option(
      '--compare <result>',
      'include another result, at its point of like risk (may be repeated)',
      collect,
    )
    .addOption(threadsOption())
    .addHelpText(
      'after',
      '\nExample:\n  glidemap solve plan.json --json > result.json\n' +
        '  glidemap report result.json --out plan.pdf --point 4 --client "The trustees" --stress',
    )
    .action(writeReport);
}
