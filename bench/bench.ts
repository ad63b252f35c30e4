import { availableParallelism, cpus } from 'node:os';
import { Argument, Command } from 'commander';
import type { Figure } from './figure.ts';

interface Options {
  baseline?: string;
  earlier?: string;
}

const TOPICS: Record<string, () => Promise<{ measure(options: Options): Promise<Figure[]> }>> = {
  kernel: () => import('./kernel.ts'),
  command: () => import('./command.ts'),
  examples: () => import('./examples.ts'),
  optimiser: () => import('./optimiser.ts'),
  scaling: () => import('./scaling.ts'),
  application: () => import('./application.ts'),
  projects: () => import('./projects.ts'),
  book: () => import('./book.ts'),
  report: () => import('./report.ts'),
  history: () => import('./history.ts'),
  accuracy: () => import('./accuracy.ts'),
  savers: () => import('./savers.ts'),
  advice: () => import('./advice.ts'),
  income: () => import('./income.ts'),
  'lean-years': () => import('./lean-years.ts'),
  scheme: () => import('./scheme.ts'),
  'scheme-window': () => import('./scheme-window.ts'),
  household: () => import('./household.ts'),
  'random-households': () => import('./random-households.ts'),
  memory: () => import('./memory.ts'),
};

function lineOf({ name, value, unit, target }: Figure): string {
  const figure = `  ${name.padEnd(64)}${(value >= 1000 ? value.toFixed(0) : value.toPrecision(3)).padStart(8)} ${unit}`;
  if (!target) return figure;
  const [isMet, bound] =
    'atLeast' in target
      ? [value >= target.atLeast, `at least ${target.atLeast}`]
      : [value <= target.atMost, `at most ${target.atMost}`];
  return `${figure.padEnd(80)}${isMet ? 'met' : 'MISSED'}: ${bound}`;
}

async function run(topics: string[], options: Options): Promise<void> {
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
  for (const topic of topics.length > 0 ? topics : Object.keys(TOPICS)) {
    console.log(`\n${topic}`);
    for (const figure of await (await TOPICS[topic]()).measure(options)) console.log(lineOf(figure));
  }
}

await new Command('npm run bench --')
  .addArgument(new Argument('[topics...]', 'all of them unless given').choices(Object.keys(TOPICS)))
  .option('--baseline <command>', 'a program that solves the same point: see docs/benchmarks.md')
  .option('--earlier <file>', 'out/cli/glidemap.js of an earlier build, to set the examples against')
  .action(run)
  .parseAsync();
