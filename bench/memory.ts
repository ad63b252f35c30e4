import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Scenario } from '../src/core/model/scenario/schema.ts';
import { builtFile } from '../src/engine/built-files.ts';
import type { Figure } from './figure.ts';
import { scenarioOfSize } from './scaling.ts';

const LIMIT_MEGABYTES = 1024;
const REPORT_PEAK =
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

export async function peakMegabytes(scenario: Scenario): Promise<number> {
  const words = ['--import', REPORT_PEAK, builtFile('cli/glidemap.js'), 'solve', '-', '--json'];
  const running = promisify(execFile)(process.execPath, words, { maxBuffer: 2 ** 30, encoding: 'buffer' });
  running.child.stdin?.end(JSON.stringify(scenario));
  return Number((await running).stderr.toString().trim().split('\n').at(-1)) / 1024;
}

/** Few iterations, since the peak does not depend on how many there are. */
function sized(
  steps: number,
  assets: number,
  goal: Scenario['goal'],
  solver: Partial<Scenario['solver']>,
): Scenario {
  const scenario = scenarioOfSize({ paths: 256, steps, assets }, steps / 12);
  return { ...scenario, goal, solver: { ...scenario.solver, quality: 'draft', ...solver } };
}

/** The whole `solve --json` process, at each limit of size in turn. */
export async function measure(): Promise<Figure[]> {
  const point = { riskAversion: [0.004] };
  const cases = {
    '10⁷ paths': sized(24, 1, point, { paths: 1e7, evaluationPaths: 1e7, maxIterations: 20 }),
    '1,200 steps of 20 assets': sized(1200, 20, point, { paths: 8192, wealthNodes: 128, maxIterations: 20 }),
    '10⁷ policy values': sized(1200, 1, { frontierPoints: 101 }, { wealthNodes: 80, maxIterations: 4 }),
    'induction, 1,200 steps of 20 assets': sized(1200, 20, point, { paths: undefined, quality: 'standard' }),
    'induction, 1,200 steps and 101 points': sized(1200, 2, { frontierPoints: 101 }, { paths: undefined }),
  };
  const figures: Figure[] = [];
  for (const [name, scenario] of Object.entries(cases)) {
    figures.push({
      name: `Peak memory, ${name}`,
      value: await peakMegabytes(scenario),
      unit: 'MB',
      target: { atMost: LIMIT_MEGABYTES },
    });
  }
  return figures;
}
