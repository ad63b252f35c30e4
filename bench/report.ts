import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { middlePoint } from '../src/core/wealth/result/select.ts';
import { example } from '../src/core/model/scenario/examples.ts';
import { parseScenario } from '../src/core/model/scenario/parse.ts';
import { withMatchedPoint } from '../src/core/wealth/result/matched.ts';
import { Solver } from '../src/engine/solver.ts';
import type { Figure } from './figure.ts';
import { glidemap, medianSeconds } from './timing.ts';

const RUNS = 3;
const FORMATS = { pdf: 'PDF report', html: 'HTML report', xlsx: 'Workbook' };

/** The whole `report` process, from a cold start, on the six-asset example as `solve --json` leaves it. */
export async function measure(): Promise<Figure[]> {
  const solver = new Solver();
  const folder = await mkdtemp(join(tmpdir(), 'glidemap-bench-'));
  try {
    const solved = await solver.solve(parseScenario(example('default-fund')));
    const selection = middlePoint(solved);
    const result = await withMatchedPoint(solved, selection, () => solver.match(solved, selection));
    const path = join(folder, 'result.json');
    await writeFile(path, JSON.stringify(result));

    const figures: Figure[] = [];
    for (const [ending, name] of Object.entries(FORMATS)) {
      const words = ['report', path, '--out', join(folder, `report.${ending}`)];
      const [value] = await medianSeconds([() => glidemap(words)], RUNS);
      figures.push({ name: `${name}, six assets, whole process`, value, unit: 's', target: { atMost: 3 } });
    }
    return figures;
  } finally {
    await solver.close();
    await rm(folder, { recursive: true });
  }
}
