import { extname } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../core/input-error.ts';
import { cautionsOf } from '../../core/presentation/advice/cautions.ts';
import type { ExportFormat } from '../../core/presentation/report/formats.ts';
import { PAPER_SIZES, SECTION_NAMES, TEXT_LIMITS } from '../../core/presentation/report/settings.ts';
import type { ReportSettings, SectionName } from '../../core/presentation/report/settings.ts';
import { formatList } from '../../core/text/format.ts';
import type { AnySubject, SubjectTable } from '../../core/presentation/kinds.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import {
  kindOfResult,
  type AnyResult,
  type ResultKind,
  type ResultsByKind,
} from '../../core/studies/kinds.ts';
import type { Solver } from '../../engine/solver.ts';
import { readAnyResult } from '../../engine/files/read.ts';
import { checkWritableFile, writeFileAtomically } from '../../engine/files/write.ts';
import { blameFlag, collect, threadsOption } from '../flags.ts';
import { addPointOptions, addStrategyOption } from '../point-options.ts';
import { chooseSubject, type ChoiceFlags } from '../result-subject.ts';
import { print, printWarning } from '../terminal.ts';
import { withSolver } from '../with-solver.ts';

interface ReportOptions extends ChoiceFlags, ReportSettings {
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

/** The results that --compare names, which must be of the subject's kind. */
function readOthers<Kind extends ResultKind>(
  kind: Kind,
  { compare = [] }: ReportOptions,
): Promise<ResultsByKind[Kind][]> {
  const read = async (path: string): Promise<ResultsByKind[Kind]> => {
    const other = await readAnyResult(path);
    if (kindOfResult(other) === kind) return other as ResultsByKind[Kind];
    throw new InputError('An income plan and a plan for a pot cannot be compared.');
  };
  return Promise.all(compare.map((path) => read(path).catch(blameFlag('--compare', path))));
}

const named = <Solved extends AnyResult, Chosen>(
  result: Solved,
  selection: Chosen,
): { name: string; result: Solved; selection: Chosen } => ({ name: result.scenario.name, result, selection });

/** Stress tests and comparisons, where they are asked for. */
const EXTRAS: SubjectTable<[ReportOptions, Solver, CallOptions], Promise<AnySubject>> = {
  async wealth(subject, options, solver, job) {
    const { counterpartIn } = await import('../../core/presentation/charts/compare.ts');
    const { result, selection } = subject;
    const [own, others] = [named(result, selection), await readOthers('wealth', options)];
    const compared = [own, ...others.map((other) => named(other, counterpartIn(other, own, 'risk')))];
    if (!wantsStress(options)) return { ...subject, compared };
    const { runStress } = await import('../../engine/stress/run.ts');
    return { ...subject, compared, stress: await runStress(solver, result, selection, undefined, job) };
  },
  async income(subject, options, solver, job) {
    const { incomeCounterpart } = await import('../../core/presentation/income/compare.ts');
    const { result, selection } = subject;
    const [own, others] = [named(result, selection), await readOthers('income', options)];
    const compared = [own, ...others.map((other) => named(other, incomeCounterpart(other, own)))];
    if (!wantsStress(options)) return { ...subject, compared };
    const { runIncomeStress } = await import('../../engine/income-studies/stress.ts');
    return {
      ...subject,
      compared,
      stress: await runIncomeStress(solver, result, selection.point, undefined, job),
    };
  },
};

async function subjectOf(path: string, options: ReportOptions, format: ExportFormat): Promise<AnySubject> {
  const stored = await readAnyResult(path);
  return withSolver(options.threads, async (solver, job) => {
    const { bySubject } = await import('../../core/presentation/kinds.ts');
    const chosen = await chooseSubject(stored, options, { solver, job });
    const subject = await bySubject(EXTRAS, chosen, options, solver, job);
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
