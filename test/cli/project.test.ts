import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI } from '../support/browser-host.ts';
import { glidemapIn } from '../support/command.ts';
import { fingerprintOf, scratchFolder } from '../support/folders.ts';
import { runApp } from '../support/running-app.ts';
import { QUICK_PLAN } from '../support/service-client.ts';

function inFolder(folder = scratchFolder(), nodeOptions: string[] = []) {
  writeFileSync(join(folder, 'plan.json'), JSON.stringify(QUICK_PLAN));
  return { folder, glidemap: glidemapIn(folder, [...nodeOptions, CLI]) };
}

test('solve --project stores runs with their plan, and project prints them back unchanged', () => {
  const { folder, glidemap } = inFolder();
  const first = glidemap('solve plan.json --json --project a.glidemap').stdout;
  glidemap('solve plan.json --quality standard --project a.glidemap');
  writeFileSync(join(folder, 'plan.json'), JSON.stringify({ ...QUICK_PLAN, initialWealth: 200 }));
  glidemap('solve plan.json --project a.glidemap');
  const before = fingerprintOf(folder);

  expect(JSON.parse(glidemap('project a.glidemap --json').stdout).scenarios).toMatchObject([
    {
      name: 'Quick plan',
      runs: [
        { id: 1, quality: 'draft', seed: 1 },
        { id: 2, quality: 'standard' },
      ],
    },
    { name: 'Quick plan', runs: [{ id: 3 }] },
  ]);
  expect(glidemap('project a.glidemap').stdout).toMatch(/^Quick plan\n +Run .*\n +1 .* draft /);
  expect(JSON.parse(glidemap('project a.glidemap --run 1').stdout)).toEqual(JSON.parse(first));
  expect(glidemap('project a.glidemap --run 9')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no run 9/),
  });
  expect(glidemap('solve a.glidemap')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^a.glidemap looks like a project.*--run ID/),
  });
  expect(fingerprintOf(folder)).toEqual(before);

  chmodSync(join(folder, 'a.glidemap'), 0o444);
  expect(glidemap('project a.glidemap').status).toBe(0);
  expect(glidemap('solve plan.json --project a.glidemap')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/read-only/),
  });
});

test('a project with its last 100 bytes cut off exits 2, and is not touched', () => {
  const { folder, glidemap } = inFolder();
  const whole = readFileSync('test/fixtures/format-1/stressed.glidemap');
  writeFileSync(join(folder, 'cut.glidemap'), whole.subarray(0, -100));
  const before = fingerprintOf(folder);
  for (const words of ['project cut.glidemap', 'solve plan.json --project cut.glidemap'])
    expect(glidemap(words)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/is damaged/),
    });
  expect(fingerprintOf(folder)).toEqual(before);
});

test('a run is stored although nobody reads to the end of the output', async () => {
  const { folder, glidemap } = inFolder();
  const child = spawn(process.execPath, [CLI, 'solve', 'plan.json', '--project', 'a.glidemap'], {
    cwd: folder,
  });
  child.stdout.destroy();
  child.stderr.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(JSON.parse(glidemap('project a.glidemap --json').stdout).scenarios).toMatchObject([
    { runs: [{ id: 1 }] },
  ]);
});

test.runIf(process.platform === 'linux')('output that cannot be written fails, but the run is stored', () => {
  const { folder, glidemap } = inFolder();
  const line = [
    '-c',
    '"$@" solve plan.json --json --project a.glidemap > /dev/full',
    'sh',
    process.execPath,
    CLI,
  ];
  const { status, stderr } = spawnSync('sh', line, { cwd: folder, encoding: 'utf8' });
  expect([status, stderr.match(/standard output: the disk is full/g)?.length]).toEqual([1, 1]);
  expect(glidemap('project a.glidemap --run 1').status).toBe(0);
});

test.each([
  'project plan.json',
  'app plan.json --browser',
  'solve plan.json --project plan.json',
  'project none.glidemap',
])('"%s" exits 2 with one line, and writes nothing', (line) => {
  const { folder, glidemap } = inFolder();
  const stderr = expect.stringMatching(/^.*(not a Glidemap project|no such file).*\n$/);
  expect(glidemap(line)).toMatchObject({ status: 2, stdout: '', stderr });
  expect(readdirSync(folder)).toEqual(['plan.json']);
  expect(readFileSync(join(folder, 'plan.json'), 'utf8')).toBe(JSON.stringify(QUICK_PLAN));
});

test('a run from the command line reaches an application that has the project open', async () => {
  const { service, folder } = await runApp();
  expect(inFolder(folder).glidemap('solve plan.json --project Test.glidemap').status).toBe(0);
  const added = (await service.currentProject()).scenarios[1];
  expect(added.input).toEqual(QUICK_PLAN);
  expect(await service.listRuns({ scenarioId: added.id })).toHaveLength(1);
});

test('on a Node too old for the database, the commands that need it say what to do', () => {
  const asOldNode = "data:text/javascript,Object.defineProperty(process.versions,'napi',{value:'9'})";
  const { folder, glidemap } = inFolder(scratchFolder(), ['--import', asOldNode]);
  expect(glidemap('solve plan.json').status).toBe(0);
  for (const line of ['app --browser', 'solve plan.json --project a.glidemap', 'project plan.json']) {
    expect(glidemap(line)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/need Node.js 22.14 or later/),
    });
  }
  expect(readdirSync(folder)).toEqual(['plan.json']);
});

test('--self-test tries every part', () => {
  const { stdout } = inFolder().glidemap('--self-test');
  for (const part of ['Worker process', 'Threads', 'SIMD solver', 'SQLite', 'PDF'])
    expect(stdout).toMatch(new RegExp(`ok +${part}`));
});
