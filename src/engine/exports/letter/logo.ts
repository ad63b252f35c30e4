// A firm's logo, which is known by its content and never by its name.
import { InputError } from '../../../core/input-error.ts';
import { FIRM_LIMITS } from '../../../core/model/fields/firm.ts';
import { pngOf } from '../png.ts';

/** Drawn afresh as a PNG, so that no writer meets a damaged file. Its size is in points. */
export interface Logo {
  png: Uint8Array;
  width: number;
  height: number;
}

/** In points. */
const ROOM = { width: 170, height: 44 };

interface ImageHeader {
  type: 'png' | 'jpeg';
  width: number;
  height: number;
}

/** Undefined for anything but a whole PNG or JPEG file. */
function headerOf(bytes: Buffer): ImageHeader | undefined {
  if (bytes.toString('latin1', 0, 8) === '\x89PNG\r\n\x1a\n' && bytes.length > 33 && bytes.includes('IEND'))
    return { type: 'png', width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
  if (bytes[0] !== 0xff || bytes[1] !== 0xd8) return undefined;
  // A JPEG file is a chain of segments, each with a marker and a length. The one that starts the frame has the size.
  for (let at = 2; at + 9 <= bytes.length && bytes[at] === 0xff; at += 2 + bytes.readUInt16BE(at + 2)) {
    if ([0xc0, 0xc1, 0xc2].includes(bytes[at + 1]) && bytes.includes(Buffer.from([0xff, 0xd9]), at))
      return { type: 'jpeg', width: bytes.readUInt16BE(at + 7), height: bytes.readUInt16BE(at + 5) };
  }
  return undefined;
}

const NOT_AN_IMAGE =
  'The logo is not a PNG or JPEG image, whatever its name says, or it is damaged. Save it again as one of those.';

/** As a firm keeps it. Throws an InputError for a file that is too large or is no image. */
export function logoUrlOf(file: Uint8Array): string {
  if (file.length > FIRM_LIMITS.logoBytes)
    throw new InputError(
      `The logo is larger than the limit of ${FIRM_LIMITS.logoBytes / 2 ** 20} MB. Save a smaller copy.`,
    );
  const bytes = Buffer.from(file);
  const { type, width = 0, height = 0 } = headerOf(bytes) ?? {};
  if (width * height === 0) throw new InputError(NOT_AN_IMAGE);
  if (Math.max(width, height) > FIRM_LIMITS.logoPixels) {
    throw new InputError(
      `The logo is ${width} by ${height} pixels, and the limit is ${FIRM_LIMITS.logoPixels} each way. Save a smaller copy.`,
    );
  }
  return `data:image/${type};base64,${bytes.toString('base64')}`;
}

export const isLogoUrl = (text: string): boolean => /^data:/i.test(text);

/** Throws an InputError. */
export async function drawLogo(url: string): Promise<Logo> {
  const bytes = Buffer.from(isLogoUrl(url) ? url.slice(url.indexOf(',') + 1) : '', 'base64');
  const checked = logoUrlOf(bytes);
  const pixels = headerOf(bytes) ?? ROOM;
  const scale = Math.min(ROOM.width / pixels.width, ROOM.height / pixels.height);
  const [width, height] = [pixels.width, pixels.height].map((side) => Math.max(1, Math.round(side * scale)));
  const size = `width="${2 * width}" height="${2 * height}"`;
  const draw = (content: string): Promise<Uint8Array> =>
    pngOf(`<svg xmlns="http://www.w3.org/2000/svg" ${size}>${content}</svg>`);
  const png = await draw(`<image ${size} preserveAspectRatio="none" href="${checked}"/>`);
  // The rasteriser passes over an image that it cannot decode.
  if (Buffer.compare(png, await draw('')) === 0) throw new InputError(NOT_AN_IMAGE);
  return { png, width, height };
}
