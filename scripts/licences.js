import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** pdfmake carries this font, whose notice is only inside the font's own file. */
const FONT_NOTICE = `## Roboto (OFL-1.1)

Copyright 2011 The Roboto Project Authors. Licensed under the SIL Open Font License 1.1: https://openfontlicense.org`;

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|notice)/i.test(entry.name))
    .map((file) => readFileSync(join(folder, file.name), 'utf8').trim());
  return [`## ${name} ${version}${license ? ` (${license})` : ''}`, ...texts].join('\n\n');
}

/** The notices that must go with a bundle made from these files. */
export function licencesOf(files) {
  const folders = new Set(files.map((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0]));
  folders.delete(undefined);
  return `${['# Bundled libraries', ...[...folders].map(noticeOf).sort(), FONT_NOTICE].join('\n\n')}\n`;
}
