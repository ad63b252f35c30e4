import { madeUpMembers, exampleScheme } from '../../core/scheme/example.ts';
import { parseScheme, type SchemeInput } from '../../core/scheme/scenario.ts';
import { safeFileName } from '../../core/text/file-name.ts';
import type { NamedBytes } from '../../engine/contract/desktop.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { saveFile } from '../transport/files.ts';
import { asEdited, schemeName } from './edits.ts';
import { useSchemesStore } from './schemes-store.ts';

const MADE_UP_MEMBERS = 2000;

export function isSchemeDocument(document: unknown): document is SchemeInput {
  return typeof document === 'object' && document !== null && 'scheme' in document;
}

/** Throws an InputError for a scheme that has problems. */
export async function importScheme(input: SchemeInput, fileName: string): Promise<void> {
  parseScheme(input);
  await useSchemesStore().create(
    asEdited({ ...input, name: input.name ?? fileName.replace(/\.json$/i, '') }),
  );
}

/** The scenario alone, as `glidemap scheme` reads it. It holds no member. */
export async function saveSchemeFile(record: { input: SchemeInput } | undefined): Promise<void> {
  if (!record) return;
  const { input } = record;
  const bytes = new TextEncoder().encode(`${JSON.stringify(input, undefined, 2)}\n`);
  const saved = await saveFile({ name: safeFileName(schemeName(input), '.json'), bytes });
  if (saved) useNoticesStore().show({ text: `Exported ${saved}.` });
}

/** With the day on which their ages and pots are true. */
export function madeUpFile(): NamedBytes & { asOf?: string } {
  const bytes = new TextEncoder().encode([...madeUpMembers(MADE_UP_MEMBERS)].join('\n'));
  return { name: 'made-up.csv', bytes, asOf: exampleScheme().asOf };
}
