import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { selectedPoint } from '../../core/wealth/result/select.ts';
import { example } from '../../core/model/scenario/examples.ts';
import { parseScenario } from '../../core/model/scenario/parse.ts';
import { ProjectFile } from '../project/project-file.ts';
import { Solver } from '../solver.ts';

function confirm(holds: boolean, otherwise: string): void {
  if (!holds) throw new Error(otherwise);
}

async function checkThreads(): Promise<string> {
  const solver = new Solver({ threads: 2 });
  const started = await solver.startedThreads().finally(() => solver.close());
  confirm(started === 2, 'A solver thread could not start, so solving will use one core.');
  return `solver threads start; cores: ${availableParallelism()}`;
}

/** With no fear of risk and no borrowing, everything goes into the risky asset, whose mean is known. */
async function checkSolver(): Promise<string> {
  const scenario = parseScenario({
    format: 1,
    years: 10,
    stepsPerYear: 1,
    initialWealth: 100,
    market: {
      model: 'lognormal',
      cashRate: 0,
      assets: [{ name: 'Equity', expectedReturn: 0.07, volatility: 0.1 }],
    },
    goal: { riskAversion: [0] },
    solver: { quality: 'draft' },
  });
  const exact = 100 * 1.07 ** 10;
  const solver = new Solver();
  const result = await solver.solve(scenario).finally(() => solver.close());
  const { mean } = selectedPoint(result, { risk: 0, point: 0 }).outcome;
  const finding = `expected wealth ${mean.toFixed(1)}, where the formula gives ${exact.toFixed(1)}`;
  confirm(Math.abs(mean / exact - 1) < 0.02, `It found ${finding}.`);
  return finding;
}

async function checkSqlite(): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'glidemap-'));
  try {
    const path = join(folder, 'self-test.glidemap');
    const written = await ProjectFile.openOrCreate(path);
    const { id } = written.scenarios.create(example('one-risky'));
    written.close();
    const read = new ProjectFile(path);
    const found = read.scenarios.list();
    read.close();
    confirm(found[0]?.id === id, 'A saved scenario did not come back.');
    return 'saved a project and read it back';
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function checkPdf(): Promise<string> {
  const bytes = await (await import('../exports/sample-pdf.ts')).samplePdf();
  confirm(new TextDecoder().decode(bytes.subarray(0, 5)) === '%PDF-', 'What was written is not a PDF.');
  return `wrote ${Math.ceil(bytes.length / 1024)} kB`;
}

/** Each says what it found, or throws. */
export const CHECKS = {
  process: () => `Node.js ${process.versions.node} on ${process.platform} ${process.arch}`,
  threads: checkThreads,
  simd: checkSolver,
  sqlite: checkSqlite,
  pdf: checkPdf,
};

export type CheckName = keyof typeof CHECKS;
