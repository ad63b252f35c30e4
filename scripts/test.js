// Runs every suite against the current build, and ends with one line that counts them all.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { ensureBrowser } from './browser.js';

const REPORTS = 'out/reports';

const suites = [
  {
    command: `vitest run --reporter=default --reporter=json --outputFile.json=${REPORTS}/vitest.json`,
    report: `${REPORTS}/vitest.json`,
    count: (report) => [report.numPassedTests, report.numFailedTests, report.numPendingTests],
  },
  {
    command: 'playwright test --reporter=list,json',
    env: { PLAYWRIGHT_JSON_OUTPUT_FILE: `${REPORTS}/playwright.json` },
    report: `${REPORTS}/playwright.json`,
    count: ({ stats }) => [stats.expected, stats.unexpected + stats.flaky, stats.skipped],
  },
];

function runSuite({ command, report, count, env }) {
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit', env: { ...process.env, ...env } });
  try {
    const [passed, failed, skipped] = count(JSON.parse(readFileSync(report, 'utf8')));
    // A suite can fail outside its tests, as when a file does not load.
    return [passed, Math.max(failed, status === 0 ? 0 : 1), skipped];
  } catch {
    return [0, 1, 0];
  }
}

ensureBrowser();
rmSync(REPORTS, { recursive: true, force: true });
mkdirSync(REPORTS, { recursive: true });
const [passed, failed, skipped] = suites
  .map(runSuite)
  .reduce((sum, counts) => sum.map((n, i) => n + counts[i]));
if (skipped > 0) console.log(`${skipped} skipped`);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
