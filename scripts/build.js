import { build } from 'esbuild';
import { buildKernel } from './build-kernel.js';
import { buildRasteriser } from './build-rasteriser.js';

await buildKernel();
await buildRasteriser();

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
  // Bundled CommonJS libraries call require for Node's own modules, and ask where they are.
  banner: {
    js:
      "import{createRequire as __cr}from'node:module';const require=__cr(import.meta.url)," +
      "__filename=require('node:url').fileURLToPath(import.meta.url),__dirname=require('node:path').dirname(__filename);",
  },
  logLevel: 'warning',
});
