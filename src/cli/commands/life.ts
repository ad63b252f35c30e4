import { InvalidArgumentError, type Command } from 'commander';
import { lastAgeOf } from '../../core/model/life/life.ts';
import { formatNumber } from '../../core/text/format.ts';
import { formatTable, print, printJson, printWarning, wrap } from '../terminal.ts';

interface LifeFlags {
  json?: boolean;
  table?: string;
  per?: number;
}

const HELP = `
It lists the tables in the file. --table prints one as { "life": … }, for a scenario's "income".
A few words of its name are enough.

Examples:
  glidemap life national-life-tables.xlsx
  glidemap life national-life-tables.xlsx --table "2018-2020 females"`;

const ADVICE =
  'Life expectancy is in years still to live. A period table holds the death rates of one time, and so understates how long people will live: prefer a cohort table.';

function parsePer(text: string): number {
  if (!/^10{0,6}$/.test(text)) throw new InvalidArgumentError('It must be 1, 100, 1000 or the like.');
  return Number(text);
}

async function showLifeTables(path: string, { json, table, per }: LifeFlags): Promise<void> {
  const [{ readBytes }, { readLifeTables }, { chooseLifeTable }] = await Promise.all([
    import('../../engine/files/read.ts'),
    import('../../engine/income/life-tables.ts'),
    import('../../core/import/life/read.ts'),
  ]);
  const { tables, notes } = await readLifeTables(await readBytes(path), { per });
  for (const note of notes) printWarning(note);
  const shown = table === undefined ? tables : [chooseLifeTable(tables, table)];
  for (const note of [...new Set(shown.flatMap((one) => one.notes))].slice(0, 5)) printWarning(note);
  if (table !== undefined) return printJson({ life: shown[0].life });

  const list = tables.map(({ name, life, lifeExpectancyAt65 }) => ({
    name,
    lifeExpectancyAt65,
    fromAge: life.fromAge,
    toAge: lastAgeOf(life) - 1,
  }));
  if (json) return printJson({ tables: list });
  const rows = list.map(({ name, fromAge, toAge, lifeExpectancyAt65: years }) => [
    name,
    `${fromAge} to ${toAge}`,
    years === null ? '–' : formatNumber(years, 2),
  ]);
  print(`${formatTable([['Table', 'Ages', 'Life expectancy at 65'], ...rows])}\n\n${wrap(ADVICE)}`);
}

export function addLife(program: Command): void {
  program
    .command('life')
    .description('read life tables, and print one for an income plan')
    .argument('<file>', "CSV, TSV, a workbook or the Society of Actuaries' XML; - for standard input")
    .option('--json', 'print the list as JSON')
    .option('--table <name>', 'print this table as JSON, for a scenario')
    .option('--per <lives>', 'the rates are deaths out of this many lives, such as 1000', parsePer)
    .addHelpText('after', HELP)
    .action(showLifeTables);
}
