import { InvalidArgumentError, Option, type Command } from 'commander';
import { MEMBER_LIMITS } from '../../core/import/members/members.ts';
import {
  BIRTH_DATE_ORDERS,
  MEMBER_FIELDS,
  RATE_UNITS,
  type MemberOptions,
  type MemberPreview,
  type MemberQuestion,
} from '../../core/import/members/reading.ts';
import { InputError } from '../../core/input-error.ts';
import { QUALITIES, type Quality } from '../../core/model/scenario/schema.ts';
import { schemeWarnings } from '../../core/presentation/scheme/assumptions.ts';
import { describeRejected } from '../../core/presentation/scheme/members.ts';
import { outlookAt, type SchemeAnalysis } from '../../core/scheme/result.ts';
import { parseScheme } from '../../core/scheme/scenario.ts';
import { ENCODINGS } from '../../core/text/decode.ts';
import { formatFirst, formatList } from '../../core/text/format.ts';
import { readBytes, readJson } from '../../engine/files/read.ts';
import { checkWritableFolder } from '../../engine/files/write.ts';
import { openMembers, type MembersFile } from '../../engine/scheme/read-members.ts';
import { analyseFile } from '../../engine/scheme/run.ts';
import { pathToWrite, threadsOption } from '../flags.ts';
import { passagesText } from '../table-text.ts';
import { inertJson, print, printError, printWarning } from '../terminal.ts';
import { withSolver } from '../with-solver.ts';

interface SchemeFlags extends Omit<MemberOptions, 'columns'> {
  column?: MemberOptions['columns'];
  json?: boolean;
  out?: string;
  quality?: Quality;
  threads?: number;
}

const HELP = `
The scenario gives the market, the limits, "retirementAge", "incomeRate", the current default as
"ownStrategy", and "scheme": { "statePension": 12000, "replacement": 0.6 }. The members file has a
row for each member. Its columns are guessed from their headings, and the guess is printed.

Examples:
  glidemap scheme examples/scheme/scheme.json examples/scheme/members.csv
  glidemap scheme scheme.json members.xlsx --out trustees
  glidemap scheme scheme.json members.csv --column "pot=Fund value" --column rate=EE --column rate=ER`;

const REJECTED_SHOWN = 20;
const BATCH = 250;

const REMEDIES: Partial<Record<MemberQuestion['about'], string>> = {
  dateOrder: '--date-order dmy or --date-order mdy',
  rates: '--rates percent or --rates fraction',
  decimal: '--decimal point, or --decimal comma if it marks thousands',
  age: '--column age=HEADING or --column birthDate=HEADING',
  rate: '--column rate=HEADING, or --column rate= if nobody pays in',
};

function addColumn(text: string, earlier: MemberOptions['columns'] = {}): MemberOptions['columns'] {
  const [, name = '', heading] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  const field = MEMBER_FIELDS.find((one) => one.toLowerCase() === name.replace(/[-_ ]/g, '').toLowerCase());
  if (!field)
    throw new InvalidArgumentError(
      `Write FIELD=HEADING, where FIELD is ${formatList([...MEMBER_FIELDS], 'or')}.`,
    );
  return { ...earlier, [field]: heading === '' ? [] : [...(earlier[field] ?? []), heading] };
}

function askAbout(path: string, { questions, headings }: MemberPreview): InputError {
  const lines = questions.map(
    ({ about, text }) => `${text} Add ${REMEDIES[about] ?? `--column ${about}=HEADING`}.`,
  );
  if (questions.some(({ about }) => MEMBER_FIELDS.some((field) => field === about)))
    lines.push(
      `The columns are ${formatFirst(
        30,
        headings.map((heading) => `"${heading}"`),
      )}.`,
    );
  return new InputError(
    [`${path} leaves something open.`, ...lines].map((message) => ({ path: [], message })),
  );
}

async function openSettled(path: string, options: MemberOptions): Promise<MembersFile> {
  const file = await openMembers(await readBytes(path, MEMBER_LIMITS.fileBytes), options);
  if (file.preview.questions.length > 0) throw askAbout(path, file.preview);
  return file;
}

/** One line of JSON, a batch of members at a time, since the whole may be longer than a string can be. */
async function printAnalysisJson(analysis: SchemeAnalysis, signal: AbortSignal): Promise<void> {
  // Each piece waits for the reader, or a pipe would queue them all.
  const write = (text: string): Promise<unknown> =>
    new Promise((done) => process.stdout.write(text, () => setImmediate(done)));
  const writeList = async (
    name: string,
    count: number,
    entryAt: (index: number) => object,
  ): Promise<void> => {
    await write(`,"${name}":[`);
    for (let first = 0; first < count; first += BATCH) {
      signal.throwIfAborted();
      const entries = Array.from({ length: Math.min(BATCH, count - first) }, (_, offset) =>
        entryAt(first + offset),
      );
      await write((first > 0 ? ',' : '') + inertJson(entries).slice(1, -1));
    }
    await write(']');
  };
  await write(inertJson(analysis.summary).slice(0, -1));
  await writeList('rejected', analysis.rejected.length, (index) => analysis.rejected[index]);
  await writeList('members', analysis.members.id.length, (index) => outlookAt(analysis, index));
  await write('}\n');
}

async function printAnalysis({ summary, rejected }: SchemeAnalysis): Promise<void> {
  const { schemeTerminal } = await import('../../core/presentation/scheme/report.ts');
  const lines = rejected.slice(0, REJECTED_SHOWN).map(({ row, reason }) => `Row ${row}: ${reason}`);
  if (rejected.length > lines.length) lines.push('--json and --out list them all.');
  const listed = rejected.length > 0 ? [['Rows that could not be used', ...lines].join('\n')] : [];
  print(passagesText([...schemeTerminal(summary), ...listed]));
}

async function runScheme(scenarioPath: string, membersPath: string, flags: SchemeFlags): Promise<void> {
  const { column: columns, json, out, quality, threads, ...reading } = flags;
  const input = await readJson(scenarioPath);
  const written = parseScheme(input);
  const scheme = parseScheme({
    ...written,
    asOf: reading.asOf ?? written.asOf,
    solver: { ...written.solver, ...(quality && { quality }) },
  });
  if (out !== undefined) await checkWritableFolder(out);
  const file = await openSettled(membersPath, { ...reading, columns, asOf: scheme.asOf });

  await withSolver(threads, async (solver, options, bar) => {
    const analysis = await analyseFile(solver, scheme, file, options);
    bar.clear();
    await (json ? printAnalysisJson(analysis, options.signal) : printAnalysis(analysis));
    schemeWarnings(analysis.summary).forEach(printWarning);
    if (analysis.rejected.length > 0) printWarning(describeRejected(analysis.summary));
    if (out === undefined) return;
    const { writeSchemeFolder } = await import('../../engine/scheme/exports.ts');
    const { names, warnings } = await writeSchemeFolder(out, analysis, options);
    bar.clear();
    warnings.forEach(printWarning);
    printError(`Wrote ${names.length} files to ${out}: ${names.join(', ')}`);
  });
}

export function addScheme(program: Command): void {
  program
    .command('scheme')
    .description("find who in a scheme is off track, and the scheme's best default glide path")
    .argument('<scenario>', "the scheme's scenario file")
    .argument('<members>', 'a CSV file or a workbook, or - for standard input')
    .option('--json', "print the whole result, with every member's figures, as JSON")
    .option('--out <folder>', "also write the trustees' report and the members' figures there", pathToWrite)
    .option(
      '--column <field=heading>',
      `a column, by its heading or number, for one of: ${MEMBER_FIELDS.join(', ')}. Repeat it for rates that add up`,
      addColumn,
    )
    .option('--sheet <name>', "the workbook's sheet of members")
    .option('--as-of <date>', "the day to which dates of birth are counted, in place of the scenario's asOf")
    .addOption(new Option('--date-order <order>', 'day or month first').choices(BIRTH_DATE_ORDERS))
    .addOption(new Option('--rates <unit>', 'whether 5% is written as 5 or as 0.05').choices(RATE_UNITS))
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']))
    .addOption(new Option('--encoding <name>', "the file's encoding").choices(ENCODINGS))
    .addOption(new Option('--quality <quality>', "in place of the scenario's").choices(QUALITIES))
    .addOption(threadsOption())
    .addHelpText('after', HELP)
    .action(runScheme);
}
