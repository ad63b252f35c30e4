import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Throws where build/licences lacks the text, so that no library is shipped without its licence. */
const standardText = (license) =>
  readFileSync(new URL(`../build/licences/${license}.txt`, import.meta.url), 'utf8').trim();

/** pdfmake carries this font, whose notice is only inside the font's own file. */
const FONT_NOTICE = [
  '## Roboto (OFL-1.1)',
  'Copyright 2011 The Roboto Project Authors.',
  standardText('OFL-1.1'),
];

/** For a package that names its licence, but holds no copy of it. */
function missingTexts({ name, version, license, author }) {
  const source = `The source is that of the npm package ${name} ${version}, and of the repository that it names.`;
  return [author && `Copyright (c) ${author.name ?? author}`, source, standardText(license)].filter(Boolean);
}

function noticeOf(folder) {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const { name, version, license } = manifest;
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|notice)/i.test(entry.name))
    .map((file) => readFileSync(join(folder, file.name), 'utf8').trim());
  const heading = `## ${name} ${version}${license ? ` (${license})` : ''}`;
  return [heading, ...(texts.length > 0 ? texts : missingTexts(manifest))].join('\n\n');
}

/** The notices that must go with a bundle made from these files. */
export function licencesOf(files) {
  const folders = new Set(files.map((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0]));
  folders.delete(undefined);
  return `${['# Bundled libraries', ...[...folders].map(noticeOf).sort(), ...FONT_NOTICE].join('\n\n')}\n`;
}
