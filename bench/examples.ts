import type { ExampleName } from '../src/core/model/scenario/examples.ts';
import { parseScenario } from '../src/core/model/scenario/parse.ts';
import type { Quality } from '../src/core/model/scenario/schema.ts';
import type { Progress } from '../src/core/progress.ts';
import type { Result } from '../src/core/wealth/result/schema.ts';
import { builtFile } from '../src/engine/built-files.ts';
import { Solver } from '../src/engine/solver.ts';
import { releasedExample } from '../test/support/released-examples.ts';
import type { Figure } from './figure.ts';
import { median, node, timesOf } from './timing.ts';

const SOLVES: [ExampleName, Quality, rounds: number][] = [
  ['late-career', 'draft', 31],
  ['late-career', 'standard', 5],
  ['default-fund', 'standard', 3],
  ['four-risky', 'standard', 3],
];

const EDITS = 21;

/** The whole `solve --json` process. Both builds solve the earlier one's example, so that they do the same job. */
async function againstEarlier(earlier: string): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [name, quality, rounds] of SOLVES) {
    const scenario = await node([earlier, 'example', name]);
    const [ours, theirs] = [builtFile('cli/glidemap.js'), earlier].map(
      (program) => () => node([program, 'solve', '-', '--json', '--quality', quality], scenario),
    );
    const [ourPaths, theirPaths] = [await ours(), await theirs()].map(
      (printed) => (JSON.parse(printed) as Result).paths.evaluation,
    );
    const [ourTimes, theirTimes] = await timesOf([ours, theirs], rounds);
    // The machine's speed changes from minute to minute, so each run is set against the one beside it.
    const speed = median(ourTimes.map((seconds, round) => theirTimes[round] / seconds));
    const solve = `${name}, ${quality}`;
    figures.push(
      { name: solve, value: median(ourTimes), unit: 's' },
      { name: `${solve}: speed`, value: speed, unit: '×', target: { atLeast: 2 } },
      { name: `${solve}: fresh paths`, value: ourPaths / theirPaths, unit: '×', target: { atLeast: 1 } },
    );
  }
  return figures;
}

/** In a solver that is running already, as the application's is. Each solve has another balance. */
async function afterAnEdit(): Promise<Figure[]> {
  const solver = new Solver();
  await solver.startedThreads();
  const plan = parseScenario({ ...releasedExample('late-career'), solver: { quality: 'draft' } });
  const times: Record<'dynamic' | 'whole', number[]> = { dynamic: [], whole: [] };
  for (let edit = 1; edit <= EDITS; edit++) {
    const start = performance.now();
    let drawn = start;
    const onProgress = ({ point }: Progress): void => {
      if (point?.strategy === 'dynamic') drawn = performance.now();
    };
    await solver.solve({ ...plan, initialWealth: plan.initialWealth + 1000 * edit }, { onProgress });
    times.dynamic.push((drawn - start) / 1000);
    times.whole.push((performance.now() - start) / 1000);
  }
  await solver.close();
  return [
    {
      name: "After an edit: the dynamic frontier's last point",
      value: median(times.dynamic),
      unit: 's',
      target: { atMost: 0.15 },
    },
    {
      name: 'After an edit: the whole draft',
      value: median(times.whole),
      unit: 's',
      target: { atMost: 0.4 },
    },
  ];
}

export async function measure({ earlier }: { earlier?: string }): Promise<Figure[]> {
  return [...(earlier === undefined ? [] : await againstEarlier(earlier)), ...(await afterAnEdit())];
}
