import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { GLOOMY_VIEW, POT } from '../support/books.ts';
import { glidemapIn } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';

test('clients are added by solve, tried under new assumptions, and changed only by --accept', () => {
  const folder = scratchFolder();
  const glidemap = glidemapIn(folder);
  const bytes = () => readFileSync(join(folder, 'firm.glidemap'));
  const book = (flags: string) => JSON.parse(glidemap(`book firm.glidemap --json ${flags}`).stdout).clients;
  const text = JSON.stringify(GLOOMY_VIEW, null, 2);
  writeFileSync(join(folder, 'gloomy.json'), text);
  writeFileSync(join(folder, 'cut.json'), text.slice(0, 150));
  // The flag's quality is not the plan's own. The same plan for another client is another scenario.
  const plan = JSON.stringify({ ...POT, solver: { paths: 1024 } });
  for (const client of ['=Zoë', 'Ann'])
    expect(glidemap(`solve - --quality draft --project firm.glidemap --client ${client}`, plan).status).toBe(
      0,
    );
  expect(glidemap('solve - --client Ann', plan)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--project'),
  });

  const untouched = bytes();
  const tried = book('--assumptions gloomy.json --out book.csv');
  expect(tried.map(({ name }) => name)).toEqual(['=Zoë', 'Ann']);
  expect(tried[0].after).toBeLessThan(0.95 * tried[0].before);
  expect(readFileSync(join(folder, 'book.csv'), 'utf8')).toContain(
    `"'=Zoë",Likely pot at year 4,GBP,${tried[0].before},${tried[0].after},`,
  );
  expect(glidemap('book firm.glidemap --assumptions cut.json --accept')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--assumptions cut.json: .*cut off/),
  });
  expect(bytes().equals(untouched)).toBe(true);

  expect(book('--assumptions gloomy.json --accept')).toEqual(tried);
  expect(book('--threads 1')).toMatchObject(
    tried.map(({ after }) => ({ before: after, after, assumptions: 'House view' })),
  );
});
