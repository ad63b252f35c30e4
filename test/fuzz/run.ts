// Fuzzes one reader, and prints each kind of fault with its smallest input: node test/fuzz/run.ts READER MINUTES
import fc from 'fast-check';
import { READER_PROPERTIES } from './readers.ts';

const [reader, minutes = '30'] = process.argv.slice(2);
if (!Object.hasOwn(READER_PROPERTIES, reader))
  throw new Error(`Name a reader: ${Object.keys(READER_PROPERTIES).join(', ')}.`);

const end = Date.now() + 60_000 * Number(minutes);
const faults = new Set<string>();
let inputs = 0;
for (let seed = Date.now() % 1e9; Date.now() < end; seed++) {
  const settings = { seed, numRuns: 500 };
  const run = fc.check(READER_PROPERTIES[reader], { ...settings, endOnFailure: true });
  inputs += run.numRuns;
  const kind = String(run.errorInstance).split('\n')[0].replace(/\d+/g, '9');
  if (!run.failed || faults.has(kind)) continue;
  faults.add(kind);
  const { counterexample, errorInstance } = fc.check(READER_PROPERTIES[reader], settings);
  console.log(`${String(errorInstance).slice(0, 400)}\n  ${JSON.stringify(counterexample)}`);
}
const cpuSeconds = Math.round(process.cpuUsage().user / 1e6);
console.log(`${reader}: ${inputs} inputs in ${cpuSeconds} CPU-seconds, ${faults.size} kinds of fault.`);
process.exitCode = Number(faults.size > 0);
