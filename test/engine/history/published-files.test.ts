// Publishers' files cannot be kept in this repository. Name a folder of them, with their expected.json, to run this.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readHistory } from '../../../src/engine/history/read.ts';

const folder = process.env.GLIDEMAP_HISTORY_FILES ?? '';

type Expected = Record<string, { frequency: string; series: Record<string, { mean: number; sd: number }> }>;

test.skipIf(folder === '')('published files are read with no options', async () => {
  const expected: Expected = JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));
  for (const [file, { frequency, series }] of Object.entries(expected)) {
    const reading = await readHistory(readFileSync(join(folder, file)), file);
    expect(reading.questions, file).toEqual([]);
    for (const [name, figures] of Object.entries(series)) {
      const close = { mean: expect.closeTo(figures.mean, 12), sd: expect.closeTo(figures.sd, 12) };
      expect(
        reading.series.find((one) => one.name === name),
        `${file}: ${name}`,
      ).toMatchObject({ ...figures, ...close, frequency });
    }
  }
});
