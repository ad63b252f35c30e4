// Installs the last commit outside the checkout, from "npm pack" and from a git URL, and uses it as a user would.
// It needs the registry, so it is no part of "npm test".
import assert from 'node:assert/strict';
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const SCRIPT = `
import { readFileSync } from 'node:fs';
import { evaluate, parse, solve } from 'glidemap';
const scenario = parse(readFileSync('plan.json'));
const result = await solve({ ...scenario, solver: { quality: 'draft' } });
const { mean } = await evaluate(result.scenario, result.frontiers[0].points[5].policy);
// @ts-expect-error The declarations must be real ones, and not "any".
result.frontiers[0].misspelt ?? mean.value.toFixed(2);
`;

const run = (command, cwd) =>
  execSync(command, { cwd, stdio: ['ignore', 'pipe', 'inherit'], maxBuffer: 2 ** 28 }).toString();

async function checkApplication(folder) {
  const env = { ...process.env, BROWSER: 'none', GLIDEMAP_HOME: join(folder, 'home') };
  const cli = join(folder, 'node_modules/glidemap/out/cli/glidemap.js');
  const app = spawn(process.execPath, [cli, 'app', 'plans.glidemap'], { cwd: folder, env });
  try {
    const [line] = await Promise.race([once(app.stdout, 'data'), once(app, 'exit')]);
    assert.match(String(line), /http:/, 'The application did not start.');
    assert.match(await (await fetch(/http:\S+/.exec(line)[0])).text(), /<title>Glidemap/);
  } finally {
    if (app.kill()) await once(app, 'exit');
  }
}

async function check(folder, source) {
  console.log(`Installing ${source}`);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run(`npm install --no-audit --no-fund --loglevel=error "${source}"`, folder);
  const glidemap = (options) => run(`npx --no-install glidemap ${options}`, folder);
  writeFileSync(join(folder, 'plan.json'), glidemap('example one-risky'));
  glidemap('solve plan.json --quality draft --project plans.glidemap');
  assert.equal(JSON.parse(glidemap('project plans.glidemap --json')).scenarios[0].runs.length, 1);
  console.log(glidemap('--self-test'));
  await checkApplication(folder);
  writeFileSync(join(folder, 'script.ts'), SCRIPT);
  run('node script.ts', folder);
  const types = resolve('node_modules/@types');
  run(`tsc --noEmit --strict --module nodenext --types node --typeRoots "${types}" script.ts 1>&2`, folder);
}

const scratch = mkdtempSync(join(tmpdir(), 'glidemap-install-'));
const clone = join(scratch, 'clone');
run(`git clone --quiet . "${clone}"`);
const tarball = run('npm pack --silent', clone).trim().split('\n').at(-1);
await check(join(scratch, 'from-pack'), join(clone, tarball));
await check(join(scratch, 'from-git'), `git+${pathToFileURL(clone)}`);
console.log('Installing it globally from git');
const prefix = join(scratch, 'global');
run(`npm install --global --prefix "${prefix}" --loglevel=error "git+${pathToFileURL(clone)}"`, scratch);
console.log(
  run(`"${join(prefix, process.platform === 'win32' ? '' : 'bin', 'glidemap')}" --self-test`, scratch),
);
rmSync(scratch, { recursive: true });
console.log('Every installation works.');
