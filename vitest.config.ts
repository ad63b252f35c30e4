import { defineConfig } from 'vitest/config';

/** These replace modules or globals. The rest share a process, and so the code that it has loaded and compiled. */
const ISOLATED = [
  'test/engine/files/write.test.ts',
  'test/engine/paper/*.test.ts',
  'test/main/*.test.ts',
  'test/renderer/stores/*.test.ts',
];

export default defineConfig({
  test: {
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
      {
        extends: true,
        test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: ISOLATED, isolate: false },
      },
    ],
  },
});
