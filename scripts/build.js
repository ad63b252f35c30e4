// Builds everything into out/, or only the parts that are named: node scripts/build.js engine renderer
import { execSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { build as bundle } from 'esbuild';
import { buildKernel } from './build-kernel.js';
import { buildRasteriser } from './build-rasteriser.js';
import { licencesOf } from './licences.js';

/** For Node, the font library's Unicode table is read from a file. For browsers it is embedded, as a bundle needs. */
const embedUnicodeTable = {
  name: 'embed-unicode-table',
  setup: (build) =>
    build.onResolve({ filter: /^#binary-trie$/ }, ({ resolveDir }) =>
      build.resolve('./binaryTrie.browser.js', { resolveDir, kind: 'import-statement' }),
    ),
};

const FOR_NODE = {
  outdir: 'out',
  bundle: true,
  splitting: true,
  metafile: true,
  // Less to read at each start. Names stay, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  // jsonc-parser's CommonJS build hides its imports from a bundler.
  mainFields: ['module', 'main'],
  external: ['better-sqlite3', 'electron', '@playwright/test'],
  plugins: [embedUnicodeTable],
  // Bundled CommonJS libraries call require for Node's own modules, and ask where they are.
  banner: {
    js:
      "import{createRequire as __cr}from'node:module';var require=__cr(import.meta.url)," +
      "__filename=require('node:url').fileURLToPath(import.meta.url),__dirname=require('node:path').dirname(__filename);",
  },
  logLevel: 'warning',
};

let embedded;
const embed = () => (embedded ??= buildKernel().then(buildRasteriser));

/** Every file lands one folder below out/, which src/engine/built-files.ts relies on. */
async function bundleForNode(entryPoints, chunkFolder) {
  await embed();
  rmSync(`out/${chunkFolder}`, { recursive: true, force: true });
  const { metafile } = await bundle({ ...FOR_NODE, entryPoints, chunkNames: `${chunkFolder}/[name]-[hash]` });
  return Object.keys(metafile.inputs);
}

async function bundleForElectron(...targets) {
  process.env.NODE_ENV_ELECTRON_VITE = 'production';
  const [{ resolveConfig }, { build }] = await Promise.all([import('electron-vite'), import('vite')]);
  const { config } = await resolveConfig({ logLevel: 'warn' }, 'build', 'production');
  for (const target of targets) await build(config[target]);
}

async function bundleEngine() {
  const entries = {
    'cli/glidemap': 'src/cli/glidemap.ts',
    'engine/service-process': 'src/engine/service/process.ts',
    'engine/worker-process': 'src/engine/worker/process.ts',
    'engine/api': 'src/engine/api.ts',
  };
  const sources = await bundleForNode(entries, 'engine');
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
  bench: () => bundleForNode({ 'bench/bench': 'bench/bench.ts' }, 'bench'),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
for (const name of names) {
  if (!Object.hasOwn(PARTS, name)) throw new Error(`Choose from: ${Object.keys(PARTS).join(', ')}.`);
  await PARTS[name]();
}
