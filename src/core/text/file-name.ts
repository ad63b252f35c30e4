import filenamify from 'filenamify';

/** In UTF-16 units. Even in a script of three bytes a letter, this stays under a file system's 255 bytes. */
const LONGEST_STEM = 60;

/** A name that is one plain file on every system, whatever the user's text holds. `ending` has its dot. */
export function safeFileName(text: string, ending: string): string {
  const cleaned = filenamify(text, { replacement: ' ', maxLength: Infinity }).replace(/\s+/g, ' ');
  // A dot in front would hide the file, and a dash would make an option of it.
  const stem = cleaned
    .replace(/^[\s.~-]+/, '')
    .slice(0, LONGEST_STEM)
    .replace(/\p{Cs}$/u, '');
  return filenamify(stem.trim() || 'Glidemap', { replacement: '_' }) + ending;
}
