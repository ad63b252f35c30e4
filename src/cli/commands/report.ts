import { extname } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../core/input-error.ts';
import { cautionsOf } from '../../core/presentation/advice/cautions.ts';
import { PAIRINGS, type Pairing } from '../../core/presentation/charts/compare.ts';
import { counterpartOf } from '../../core/presentation/chosen.ts';
import type { ExportFormat } from '../../core/presentation/report/formats.ts';
import {
  PAPER_SIZES,
  TEXT_LIMITS,
  type ReportSettings,
  type SectionName,
} from '../../core/presentation/report/settings.ts';
import { SECTION_NAMES } from '../../core/presentation/sections.ts';
import { withRivals, type Chosen } from '../../core/studies/choice/chosen.ts';
import { studiesAmong, withStudies } from '../../core/studies/studies.ts';
import { formatList } from '../../core/text/format.ts';
import type { AnySubject } from '../../core/presentation/kinds.ts';
import { readAnyResult } from '../../engine/files/read-result.ts';
import { checkWritableFile, writeFileAtomically } from '../../engine/files/write.ts';
import { chooseByFlags } from '../choose.ts';
import { blameFlag, collect, threadsOption } from '../flags.ts';
import { addPointOptions, type ChoiceFlags } from '../point-options.ts';
import { print, printWarning } from '../terminal.ts';
import { withSolver } from '../with-solver.ts';

interface ReportOptions extends ChoiceFlags, ReportSettings {
  out: string;
  threads?: number;
  stress?: boolean;
  compare?: string[];
  for?: 'planner' | 'client';
  firm?: string;
  review?: string;
  pair?: Pairing;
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

const FLAGS_FOR = { planner: ['sections', 'stress', 'compare'], client: ['firm', 'review'] } as const;

/** Throws where the options cannot be met. */
function checkOptions(options: ReportOptions): void {
  const other = options.for === 'client' ? 'planner' : 'client';
  const idle = FLAGS_FOR[other].find((flag) => options[flag] !== undefined);
  if (idle) throw new InputError(`--${idle} applies only with --for ${other}.`);
  for (const [field, limit] of Object.entries(TEXT_LIMITS) as [keyof typeof TEXT_LIMITS, number][]) {
    if ((options[field]?.length ?? 0) > limit)
      throw new InputError(`--${field}: at most ${limit} characters fit.`);
  }
  if (options.sections?.includes('comparison') && !options.compare) {
    throw new InputError('--sections: a comparison needs --compare and another result.');
  }
}

function formatOf(path: string): ExportFormat {
  const format = FORMATS.get(extname(path).toLowerCase());
  if (format) return format;
  const hint = /\.docx$/i.test(path) ? ' A Word file is a letter: add --for client.' : '';
  throw new InputError(`--out: ${path} must end in .pdf, .html or .xlsx.${hint}`);
}

/** The chosen policy, and its counterpart in each result that --compare names. */
async function comparedWith(
  chosen: Chosen,
  { compare: paths = [], pair }: ReportOptions,
): Promise<AnySubject['compared']> {
  const read = async (path: string): Promise<Chosen> => {
    const result = await readAnyResult(path);
    const other = counterpartOf(chosen, result, pair ?? (result.scenario.aim ? 'aim' : 'risk'));
    if (other) return other;
    throw new InputError('An income plan and a plan for a pot cannot be compared.');
  };
  const others = await Promise.all(paths.map((path) => read(path).catch(blameFlag('--compare', path))));
  return [chosen, ...others].map((one) => ({
    ...one,
    name: one.result.scenario.name,
  })) as AnySubject['compared'];
}

async function subjectOf(path: string, options: ReportOptions): Promise<AnySubject> {
  const stored = chooseByFlags(await readAnyResult(path), options);
  const wanted = studiesAmong(stored.result.scenario, options.sections);
  if (options.stress && !wanted.includes('stress')) wanted.push('stress');
  return withSolver(options.threads, async (solver, job) => {
    const chosen = await withRivals(stored, (result, point) => solver.match(result, point, job));
    const subject = { ...chosen, compared: await comparedWith(chosen, options) } as AnySubject;
    return withStudies(solver.onPaths(job), subject, wanted, {}, job);
  });
}

async function writeReport(path: string, options: ReportOptions): Promise<void> {
  checkOptions(options);
  if (options.for === 'client') return (await import('./letter-run.ts')).writeLetter(path, options);
  const format = formatOf(options.out);
  await checkWritableFile(options.out);
  const subject = await subjectOf(path, options);
  const { exportFile } = await import('../../engine/exports/exports.ts');
  const sections =
    options.stress && options.sections ? [...options.sections, 'stress' as const] : options.sections;
  const { content, warnings } = await exportFile(subject, format, { ...options, sections });
  await writeFileAtomically(options.out, content);
  for (const { message } of cautionsOf(subject.result.scenario)) printWarning(message);
  warnings.forEach(printWarning);
  print(`Wrote ${options.out}`);
}

export function addReport(program: Command): void {
  const command = program
    .command('report')
    .description("write a report, a workbook or a client's letter for one point of a result")
    .argument('<result>', 'a file from "solve --json", or - for standard input')
    .requiredOption('--out <file>', 'the file to write: .pdf, .html or .xlsx; for a client, .pdf or .docx')
    .addOption(
      new Option('--for <reader>', 'a client gets a letter of two pages (default: planner)').choices([
        'planner',
        'client',
      ]),
    )
    .option('--firm <file>', "JSON with the firm's name, logo, colour and disclosure, for a letter")
    .option('--review <file>', 'a file from "review --json", so that a letter says what has changed');
  addPointOptions(command)
    .option('--title <text>', "the title (default: the scenario's name)")
    .option('--client <text>', 'whom it is for')
    .option('--author <text>', 'who prepared it')
    .option('--notes <text>', 'your own words, for the first page')
    .addOption(new Option('--paper <size>', 'the size of a page').choices(PAPER_SIZES).default('a4'))
    .option('--sections <list>', `only these, with commas between: ${SECTION_NAMES.join(', ')}`, sectionList)
    .option('--stress', 'run the standard stress tests and include them')
    .option('--compare <result>', 'include another result (may be repeated)', collect)
    .addOption(
      new Option(
        '--pair <by>',
        'its policy: its own aim’s, or the nearest in risk or wealth (default: aim where it has one, else risk)',
      ).choices(PAIRINGS),
    )
    .addOption(threadsOption())
    .addHelpText(
      'after',
      '\nExample:\n  glidemap solve plan.json --json > result.json\n' +
        '  glidemap report result.json --out plan.pdf --point 4 --client "The trustees" --stress\n' +
        '  glidemap report result.json --for client --out letter.pdf --firm firm.json',
    )
    .action(writeReport);
}
