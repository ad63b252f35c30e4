import { isolateNames } from '../../core/text/direction.ts';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** With a space for each character that XML forbids or a font cannot draw. Line ends stay. */
export function withoutControls(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\n]|[\p{Cs}\uFFFE\uFFFF]/gu, ' ')
    .normalize();
}

/** Text for an HTML or SVG element, or for an attribute in double quotes. */
export function escapeMarkup(text: string): string {
  return isolateNames(withoutControls(text)).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}
