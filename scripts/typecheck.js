// Each runtime has its own tsconfig, so that code cannot use what its runtime lacks.
// Checks all of them, or only those named: node scripts/typecheck.js renderer
import { spawnSync } from 'node:child_process';

const CHECKS = { core: 'tsc -p src/core', node: 'tsc -p .', renderer: 'vue-tsc -p src/renderer' };

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CHECKS)) {
  if (!Object.hasOwn(CHECKS, name)) throw new Error(`Choose from: ${Object.keys(CHECKS).join(', ')}.`);
  const remembering = `--incremental --tsBuildInfoFile out/checks/${name}.tsbuildinfo`;
  const { status } = spawnSync(`${CHECKS[name]} ${remembering}`, { shell: true, stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
