// Each runtime has its own tsconfig, so that code cannot use what its runtime lacks.
import { execSync } from 'node:child_process';

for (const command of ['tsc -p src/core', 'tsc -p .']) execSync(command, { stdio: 'inherit' });
