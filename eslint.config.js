import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import ts from 'typescript-eslint';
import folders from './scripts/lint-layers.js';

const root = fileURLToPath(new URL('src', import.meta.url));

/** The layers of src/core, from the top down. */
const CORE_LAYERS = [
  ['presentation'],
  ['studies'],
  ['wealth', 'income', 'scheme'],
  ['solvers'],
  ['simulation', 'import'],
  ['model'],
  ['text', 'rpc'],
  ['statistics'],
].map((layer) => layer.map((name) => `core/${name}`));
const SOLVERS = ['core/solvers/adjoint', 'core/solvers/induction'];

const layers = (...names) => names.map((name) => `**/${name}/**`);
const node = ['node:*', 'better-sqlite3', 'ws'];

/** Imports run one way: main, cli → engine → core, and renderer → core plus the service's types. */
function forbid(folder, group, typesOnly = []) {
  const message = `src/${folder} may not import this: see docs/architecture.md.`;
  const patterns = [{ group, message }];
  if (typesOnly.length > 0) patterns.push({ group: typesOnly, message, allowTypeImports: true });
  return {
    files: [`src/${folder}/**`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  globalIgnores(['out', 'dist', 'test-results', 'playwright-report', '**/*.generated.ts']),
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/essential'],
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  { files: ['src/renderer/**', 'test/e2e/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'vue/no-v-html': 'error' },
  },
  {
    files: ['src/**/*.{ts,vue}', 'bench/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  // AssemblyScript has no === and declares its built-ins globally.
  { files: ['src/core/simulation/assembly/**'], rules: { eqeqeq: 'off' } },
  // The kernel's enums place each field after the lists before it.
  { files: ['src/core/simulation/**'], rules: { '@typescript-eslint/prefer-literal-enum-member': 'off' } },
  {
    files: ['src/**/*.{ts,vue}'],
    plugins: { folders },
    rules: {
      'folders/order': ['error', { root, layers: [...CORE_LAYERS, SOLVERS] }],
      'folders/no-folder-cycle': ['error', { root }],
    },
  },
  forbid('core', [...node, 'electron', 'vue', ...layers('engine', 'cli', 'main', 'preload', 'renderer')]),
  forbid('engine', ['electron', 'vue', ...layers('cli', 'main', 'preload', 'renderer')]),
  forbid('cli', ['vue', ...layers('main', 'preload', 'renderer')]),
  forbid('main', ['vue', ...layers('cli', 'renderer')]),
  forbid('preload', [...node, ...layers('cli', 'main', 'renderer')], layers('engine', 'core')),
  forbid('renderer', [...node, 'electron', ...layers('cli', 'main', 'preload')], layers('engine')),
);
