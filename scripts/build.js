import { build } from 'esbuild';
import { buildKernel } from './build-kernel.js';

await buildKernel();

await build({
  entryPoints: { 'cli/glidemap': 'src/cli/glidemap.ts' },
  outdir: 'out',
  bundle: true,
  splitting: true,
  chunkNames: 'cli/[name]-[hash]',
  platform: 'node',
  target: 'node20',
  format: 'esm',
  external: ['better-sqlite3', 'electron'],
  // Bundled CommonJS libraries call require for Node's own modules.
  banner: { js: "import{createRequire as __cr}from'node:module';const require=__cr(import.meta.url);" },
  logLevel: 'warning',
});
