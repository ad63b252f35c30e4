/** In UTF-16 units. Even at three bytes each, a name stays under a file system's 255 bytes. */
const LONGEST_STEM = 60;
const FORBIDDEN = /[<>:"/\\|?*\p{Cc}\p{Cf}\p{Cs}\s]+/gu;
/** Windows takes these for devices, whatever ending follows. */
const DEVICE = /^(con|prn|aux|nul|(com|lpt)[\d¹²³])(?= *(\.|$))/i;

/** A name that is one plain file on every system, whatever the user's text holds. `ending` has its dot. */
export function safeFileName(text: string, ending: string): string {
  const stem = text
    .normalize()
    .replace(FORBIDDEN, ' ')
    // A dot in front would hide the file, and a dash would make an option of it.
    .replace(/^[ .~-]+/, '')
    .slice(0, LONGEST_STEM)
    // The cut may have halved a character.
    .replace(/[\p{Cs} .]+$/u, '');
  return (stem.trim().replace(DEVICE, '$&_') || 'Glidemap') + ending;
}
