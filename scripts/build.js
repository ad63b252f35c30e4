// Builds everything into out/, or only the parts that are named: node scripts/build.js engine renderer
import { existsSync, rmSync } from 'node:fs';
import { build as bundle } from 'esbuild';
import { buildKernel } from './build-kernel.js';
import { buildRasteriser } from './build-rasteriser.js';

const FOR_NODE = {
  outdir: 'out',
  bundle: true,
  splitting: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  // jsonc-parser's CommonJS build hides its imports from a bundler.
  mainFields: ['module', 'main'],
  external: ['better-sqlite3', 'electron'],
  // Bundled CommonJS libraries call require for Node's own modules, and ask where they are.
  banner: {
    js:
      "import{createRequire as __cr}from'node:module';const require=__cr(import.meta.url)," +
      "__filename=require('node:url').fileURLToPath(import.meta.url),__dirname=require('node:path').dirname(__filename);",
  },
  logLevel: 'warning',
};

let embedded;

/** Every file lands one folder below out/, which src/engine/built-files.ts relies on. */
async function bundleForNode(entries, chunkFolder) {
  await (embedded ??= buildKernel().then(buildRasteriser));
  rmSync(`out/${chunkFolder}`, { recursive: true, force: true });
  const entryPoints = Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file)));
  await bundle({ ...FOR_NODE, entryPoints, chunkNames: `${chunkFolder}/[name]-[hash]` });
}

async function bundleForElectron(...targets) {
  process.env.NODE_ENV_ELECTRON_VITE = 'production';
  const [{ resolveConfig }, { build }] = await Promise.all([import('electron-vite'), import('vite')]);
  const { config } = await resolveConfig({ logLevel: 'warn' }, 'build', 'production');
  for (const target of targets) {
    if (existsSync(`src/${target}/index.${target === 'renderer' ? 'html' : 'ts'}`))
      await build(config[target]);
  }
}

const PARTS = {
  engine: () =>
    bundleForNode(
      {
        'cli/glidemap': 'src/cli/glidemap.ts',
        'engine/service-process': 'src/engine/processes/service-process.ts',
        'engine/worker-process': 'src/engine/processes/worker-process.ts',
        'engine/api': 'src/engine/api.ts',
      },
      'engine',
    ),
  renderer: () => bundleForElectron('renderer'),
  shell: () => bundleForElectron('main', 'preload'),
  bench: () => bundleForNode({ 'bench/bench': 'bench/bench.ts' }, 'bench'),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
for (const name of names) {
  if (!Object.hasOwn(PARTS, name)) throw new Error(`Choose from: ${Object.keys(PARTS).join(', ')}.`);
  await PARTS[name]();
}
