// Runs every suite against the current build, and ends with one line that counts them all. The suites run side by
// side, because a journey spends much of its time waiting.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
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

async function runSuite({ command, report, count, env }) {
  const suite = spawn(command, { shell: true, stdio: 'inherit', env: { ...process.env, ...env } });
  const [status] = await once(suite, 'close');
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
const counts = await Promise.all(suites.map(runSuite));
const [passed, failed, skipped] = counts.reduce((sum, each) => sum.map((n, i) => n + each[i]));
if (skipped > 0) console.log(`${skipped} skipped`);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
