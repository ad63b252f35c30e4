import type { Command } from 'commander';
import { InputError } from '../../core/input-error.ts';
import { example, ALL_EXAMPLE_NAMES } from '../../core/model/scenario/examples.ts';
import { formatList } from '../../core/text/format.ts';
import { formatTable, print, printJson } from '../terminal.ts';

function showExample(name: string | undefined, { json }: { json?: boolean }): void {
  if (name === undefined) {
    const list = ALL_EXAMPLE_NAMES.map((key) => ({ name: key, title: example(key).name ?? key }));
    if (json) printJson({ examples: list });
    else
      print(
        formatTable(
          list.map((entry) => [entry.name, entry.title]),
          2,
        ),
      );
    return;
  }
  const known = ALL_EXAMPLE_NAMES.find((key) => key === name);
  if (!known)
    throw new InputError(`There is no example "${name}". Try ${formatList(ALL_EXAMPLE_NAMES, 'or')}.`);
  printJson(example(known), 2);
}

export function addExample(program: Command): void {
  program
    .command('example')
    .description('list the example scenarios, or print one to start from')
    .argument('[name]', 'the example to print')
    .option('--json', 'print the list as JSON')
    .addHelpText('after', '\nExample:\n  glidemap example late-career > plan.json')
    .action(showExample);
}
