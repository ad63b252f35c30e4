// Compiles the kernel and bundles the helper thread, each into a module that the source imports. Embedded in this
// way, they need no file beside whatever bundle or archive they end up in.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { LEAN_SOURCES } from './bundle-node.js';

const SIMULATION = 'src/core/simulation';
const ASSEMBLY = 'src/core/simulation/assembly';
const BINARY = 'src/core/simulation/binary.generated.ts';
const OPTIONS = [
  ...['-O3', '--converge', '--noAssert', '--runtime', 'stub', '--enable', 'simd,threads'],
  // These two warn of vectors passed to the host and of 64-bit addresses. The kernel has neither.
  ...['--disableWarning', '112,201'],
  ...[
    '--importMemory',
    '--sharedMemory',
    '--noExportMemory',
    '--initialMemory',
    '1',
    '--maximumMemory',
    '24576',
  ],
];

/** The kernel exports what assembly/index.ts does, and what the index of each folder below it does. */
const entryFiles = () =>
  readdirSync(ASSEMBLY, { recursive: true })
    .filter((name) => name.endsWith('index.ts'))
    .map((name) => `${ASSEMBLY}/${name.replaceAll('\\', '/')}`)
    .sort();

async function compileKernel() {
  const sources = readdirSync(SIMULATION, { recursive: true })
    .filter((name) => /^assembly.*\.ts$|layout\.ts$/.test(name))
    .map((name) => `${SIMULATION}/${name}`)
    .sort();
  const hash = createHash('sha256').update(OPTIONS.join());
  for (const path of sources) hash.update(readFileSync(path));
  const stamp = `// Compiled from sources with the hash ${hash.digest('hex')}.\n`;
  if (existsSync(BINARY) && readFileSync(BINARY, 'utf8').startsWith(stamp)) return;

  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main([...entryFiles(), '--outFile', 'kernel.wasm', ...OPTIONS], {
    writeFile: (_, contents) => void (binary = Buffer.from(contents)),
  });
  if (error) throw new Error(`The kernel does not compile.\n${stderr}`);
  writeFileSync(BINARY, `${stamp}export const KERNEL_BASE64: string = '${binary.toString('base64')}';\n`);
}

/** A market's file also holds its schema. Threads get checked scenarios, so they start sooner without the validator. */
const withoutZod = {
  name: 'without-zod',
  setup(build) {
    build.onResolve({ filter: /^zod$/ }, () => ({ path: 'zod', namespace: 'inert' }));
    build.onLoad({ filter: /./, namespace: 'inert' }, () => ({
      contents: `const inert = new Proxy(() => {}, { get: () => inert, apply: () => inert, getPrototypeOf: () => inert });
        module.exports = Object.create(inert);`,
    }));
  },
};

async function bundleWorker() {
  const { outputFiles } = await build({
    entryPoints: ['src/engine/threads/worker.ts'],
    bundle: true,
    minify: true,
    alias: LEAN_SOURCES,
    plugins: [withoutZod],
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    write: false,
  });
  const source = JSON.stringify(outputFiles[0].text);
  writeFileSync(
    'src/engine/threads/worker.generated.ts',
    `export const WORKER_SOURCE: string = ${source};\n`,
  );
}

export async function buildKernel() {
  await compileKernel();
  await bundleWorker();
}
