// Builds everything into out/, or only the parts that are named: node scripts/build.js engine renderer
import { execSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { buildKernel } from './build-kernel.js';
import { buildRasteriser } from './build-rasteriser.js';
import { bundleForNode } from './bundle-node.js';
import { licencesOf } from './licences.js';
import { precompileCommand } from './precompile.js';

let embedded;
const embed = () => (embedded ??= buildKernel().then(buildRasteriser));

async function bundleForElectron(...targets) {
  process.env.NODE_ENV_ELECTRON_VITE = 'production';
  const [{ resolveConfig }, { build }] = await Promise.all([import('electron-vite'), import('vite')]);
  const { config } = await resolveConfig({ logLevel: 'warn' }, 'build', 'production');
  for (const target of targets) await build(config[target]);
}

/** A thread imports this one by its address. */
const WORKBOOK_THREAD = 'src/engine/history/workbook-thread.ts';
const CHUNKS = {
  failure: 'src/core/rpc/failure.ts',
  scenario: 'src/core/model/scenario/parse.ts',
  solver: 'src/engine/solver.ts',
};

/** The command has a bundle of its own, because only CommonJS can be given its bytecode. */
async function bundleCommand() {
  const entries = {
    'cli/glidemap': 'src/cli/glidemap.ts',
    'cli/start': 'src/cli/start.ts',
    'cli/workbook-thread': WORKBOOK_THREAD,
  };
  const chunks = { helpers: 'src/cli/early-helpers.ts', ...CHUNKS, solve: 'src/cli/commands/solve.ts' };
  const sources = await bundleForNode(entries, 'cli', { chunks, format: 'cjs' });
  writeFileSync('out/cli/package.json', '{ "type": "commonjs" }\n');
  chmodSync('out/cli/glidemap.js', 0o755);
  precompileCommand();
  return sources;
}

async function bundleEngine() {
  const entries = {
    'engine/service-process': 'src/engine/service/process.ts',
    'engine/worker-process': 'src/engine/worker/process.ts',
    'engine/api': 'src/engine/api.ts',
    'engine/workbook-thread': WORKBOOK_THREAD,
  };
  await embed();
  const sources = [
    ...(await bundleForNode(entries, 'engine', { chunks: CHUNKS })),
    ...(await bundleCommand()),
  ];
  writeFileSync('out/engine/licences.md', licencesOf(sources));
}

async function declareTypes() {
  await embed();
  rmSync('out/types', { recursive: true, force: true });
  execSync('tsc -p tsconfig.api.json', { stdio: 'inherit' });
}

const PARTS = {
  engine: bundleEngine,
  types: declareTypes,
  renderer: () => bundleForElectron('renderer'),
  shell: () => bundleForElectron('main', 'preload'),
  bench: () => embed().then(() => bundleForNode({ 'bench/bench': 'bench/bench.ts' }, 'bench')),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
for (const name of names) {
  if (!Object.hasOwn(PARTS, name)) throw new Error(`Choose from: ${Object.keys(PARTS).join(', ')}.`);
  await PARTS[name]();
}
