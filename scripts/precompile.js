// Runs small solves of each kind, so that the command keeps their bytecode. See src/cli/precompiled.ts.
import { execFileSync } from 'node:child_process';

const glidemap = (words, options) =>
  execFileSync(process.execPath, ['out/cli/glidemap.js', ...words], { stdio: 'pipe', ...options });

const SMALL = {
  stepsPerYear: 1,
  goal: { frontierPoints: 3 },
  solver: { quality: 'draft', evaluationPaths: 2048 },
};
const SOLVES = [
  ['late-career', {}, []],
  [
    'late-career',
    { risks: [{ measure: 'shortfall' }], limits: {}, aim: undefined, goal: { frontierPoints: 7 } },
    ['--json'],
  ],
  ['one-risky', { risks: [{ measure: 'variance' }], goal: { riskAversion: [0.25] } }, ['--json']],
  ['retiring-now', {}, []],
];

export function precompileCommand() {
  const env = { ...process.env, GLIDEMAP_KEEP_BYTECODE: '1' };
  for (const [example, fields, flags] of SOLVES) {
    const plan = { ...JSON.parse(glidemap(['example', example])), ...SMALL, ...fields };
    glidemap(['solve', '-', ...flags], { input: JSON.stringify(plan), env });
  }
}
