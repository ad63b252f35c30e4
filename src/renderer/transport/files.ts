import { InputError } from '../../core/input-error.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import type { FileKind, NamedBytes } from '../../engine/contract/desktop.ts';
import { desktop } from './desktop.ts';

const DOWNLOAD_KEPT_MS = 60_000;

/** A dropped or chosen file. One past the limit is refused before it is read. */
export async function readFile(file: File): Promise<NamedBytes> {
  if (file.size > SIZE_LIMITS.inputBytes) {
    throw new InputError(`${file.name} is larger than the limit of ${SIZE_LIMITS.inputBytes / 2 ** 20} MB.`);
  }
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** Asks the user for a file. Returns nothing if they cancel. */
export async function pickFile(kind: FileKind): Promise<NamedBytes | undefined> {
  if (desktop) return desktop.pickFile(kind);
  const input = document.createElement('input');
  input.type = 'file';
  input.accept = kind.extensions.map((extension) => `.${extension}`).join(',');
  await new Promise((resolve) => {
    input.onchange = input.oncancel = resolve;
    input.click();
  });
  const file = input.files?.[0];
  return file && readFile(file);
}

/** Through a native dialog, or as a download. Returns its path or name, or nothing if the user cancels. */
export async function saveFile(file: NamedBytes): Promise<string | undefined> {
  if (desktop) return desktop.saveFile(file);
  const link = document.createElement('a');
  const content = new Blob([file.bytes as Uint8Array<ArrayBuffer>], { type: 'application/octet-stream' });
  link.href = URL.createObjectURL(content);
  link.download = file.name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_KEPT_MS);
  return file.name;
}
