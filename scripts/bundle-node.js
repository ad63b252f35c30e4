// Bundles the source that runs on Node.js. Every file lands one folder below out/, which src/engine/built-files.ts
// relies on.
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'rolldown';

/** For Node, the font library's Unicode table is read from a file. For browsers it is embedded, as a bundle needs. */
const embedUnicodeTable = {
  name: 'embed-unicode-table',
  resolveId: {
    filter: { id: /^#binary-trie$/ },
    handler(_, importer) {
      return this.resolve('./binaryTrie.browser.js', importer);
    },
  },
};

/** The matrix library offers Node one CommonJS file, from which a bundler can leave nothing out. */
export const LEAN_SOURCES = { 'ml-matrix': resolve('node_modules/ml-matrix/src/index.js') };

/** The PDF library is CommonJS, and asks where it is. */
const OWN_PATH =
  "import{fileURLToPath as __pathOf}from'node:url';" +
  "var __filename=__pathOf(import.meta.url),__dirname=__pathOf(new URL('.',import.meta.url));";

/**
 * Returns the files that went into the bundle. Node.js takes longer to find and link a small chunk than to run it, so
 * each of `chunks` makes one chunk of a file and all that it imports. An earlier one has the first claim.
 */
export async function bundleForNode(entries, chunkFolder, { chunks = {}, format = 'esm' } = {}) {
  rmSync(`out/${chunkFolder}`, { recursive: true, force: true });
  const groups = Object.entries(chunks).map(([name, file]) => ({
    name,
    test: (id) => id.replaceAll('\\', '/').endsWith(`/${file}`),
  }));
  const { output } = await build({
    input: entries,
    platform: 'node',
    external: ['better-sqlite3', 'electron', '@playwright/test'],
    plugins: [embedUnicodeTable],
    preserveEntrySignatures: 'allow-extension',
    // jsonc-parser's CommonJS build hides its imports from a bundler.
    resolve: { mainFields: ['module', 'main'], alias: LEAN_SOURCES },
    transform: { target: 'node20' },
    checks: { pluginTimings: false },
    output: {
      dir: 'out',
      format,
      dynamicImportInCjs: false,
      chunkFileNames: `${chunkFolder}/[name]-[hash].js`,
      codeSplitting: { groups },
      banner: ({ moduleIds }) =>
        format === 'esm' && moduleIds.some((id) => id.includes('pdfmake')) ? OWN_PATH : '',
      minifyInternalExports: false,
      comments: false,
      // Node.js reads such a file faster, and holds it in half the memory.
      charset: 'ascii',
      // Less to read at each start. Names stay, for stack traces.
      minify: { compress: false, mangle: false },
    },
  });
  return output.flatMap(({ moduleIds = [] }) => moduleIds.filter((id) => !id.startsWith('\0')));
}
