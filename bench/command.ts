import { exec } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import type { Result } from '../src/core/wealth/result/schema.ts';
import type { ExampleName } from '../src/core/model/scenario/examples.ts';
import type { Quality } from '../src/core/model/scenario/schema.ts';
import { builtFile } from '../src/engine/built-files.ts';
import { exactOutcome } from '../test/reference/exact-outcome.ts';
import { OPTIMA, scenarioOf } from '../test/reference/optima.ts';
import { releasedExample } from '../test/support/released-examples.ts';
import type { Figure } from './figure.ts';
import { glidemap, medianSeconds, node } from './timing.ts';

/** One risky asset, variance, λ 0.25. */
const OPTIMUM = OPTIMA[1];
const FRONTIER_POINTS = 11;

function solving(scenario: object): () => Promise<string> {
  return () => glidemap(['solve', '-', '--json'], JSON.stringify(scenario));
}

/** The baseline's own job: the policy without rivals. */
function solvingAlone(scenario: object): () => Promise<string> {
  const script = `import { solve } from '${pathToFileURL(builtFile('engine/api.js')).href}';
    console.log(JSON.stringify(await solve(${JSON.stringify(scenario)}, { rivals: false })));`;
  return () => node(['--input-type=module'], script);
}

/** For its first risk alone. */
function frontierOf(name: ExampleName, quality: Quality): object {
  const plan = releasedExample(name);
  return {
    ...plan,
    risks: plan.risks?.slice(0, 1),
    goal: { frontierPoints: FRONTIER_POINTS },
    solver: { quality },
  };
}

async function runBaseline(command: string): Promise<{ seconds: number; gap: number }> {
  const { seconds, objective } = JSON.parse((await promisify(exec)(command)).stdout) as Record<
    string,
    number
  >;
  return { seconds, gap: 100 * (1 - objective / OPTIMUM.objective) };
}

async function againstBaseline(command: string, [alone, point, frontier]: number[]): Promise<Figure[]> {
  const [full, small] = [await runBaseline(command), await runBaseline(`${command} --paths 65536`)];
  return [
    { name: 'Baseline', value: full.seconds, unit: 's' },
    { name: 'Baseline: gap', value: full.gap, unit: '%' },
    ...Object.entries({ alone, 'with rivals': point }).map(([how, seconds]) => ({
      name: `One point ${how} against the baseline`,
      value: full.seconds / seconds,
      unit: '×',
      target: { atLeast: 400 },
    })),
    {
      name: 'The frontier against 11 baselines',
      value: (FRONTIER_POINTS * full.seconds) / frontier,
      unit: '×',
      target: { atLeast: 1000 },
    },
    { name: 'Baseline at 65,536 paths: gap', value: small.gap, unit: '%' },
    { name: 'One point with rivals against that', value: small.seconds / point, unit: '×' },
  ];
}

/** The whole `solve --json` process from a cold start, with both rivals, matched comparisons and fresh paths. */
export async function measure({ baseline }: { baseline?: string }): Promise<Figure[]> {
  const scenario = scenarioOf(OPTIMUM);
  const { frontiers } = JSON.parse(await solving(scenario)()) as Result;
  const { gap } = exactOutcome(scenario, frontiers[0].points[0].policy, OPTIMUM);
  const [alone, point, draft, standard] = await medianSeconds(
    [
      solvingAlone(scenario),
      ...[scenario, frontierOf('one-risky', 'draft'), frontierOf('one-risky', 'standard')].map(solving),
    ],
    9,
  );
  const [four, six] = await medianSeconds(
    [frontierOf('four-risky', 'standard'), frontierOf('default-fund', 'standard')].map(solving),
    3,
  );
  return [
    { name: 'One point, one asset, alone', value: alone, unit: 's' },
    { name: 'One point, one asset', value: point, unit: 's' },
    { name: 'One point, one asset: gap', value: 100 * gap, unit: '%', target: { atMost: 0.05 } },
    { name: 'Draft frontier, one asset', value: draft, unit: 's', target: { atMost: 1 } },
    { name: 'Standard frontier, one asset', value: standard, unit: 's', target: { atMost: 6 } },
    { name: 'Standard frontier, four assets', value: four, unit: 's' },
    { name: 'Standard frontier, six assets', value: six, unit: 's' },
    ...(baseline === undefined ? [] : await againstBaseline(baseline, [alone, point, standard])),
  ];
}
