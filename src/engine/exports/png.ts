import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { FONT_FILES, FONT_NAME } from './font.ts';

/** Pixels for each unit of the SVG: a chart printed across a page gets over 300 to the inch. */
const ZOOM = 3;

let rasteriser: Promise<void> | undefined;

async function loadRasteriser(): Promise<void> {
  const { RASTERISER_BASE64 } = await import('./rasteriser.generated.ts');
  await initWasm(Buffer.from(RASTERISER_BASE64, 'base64'));
}

export async function pngOf(svg: string): Promise<Uint8Array> {
  await (rasteriser ??= loadRasteriser());
  const drawing = new Resvg(svg, {
    fitTo: { mode: 'zoom', value: ZOOM },
    font: { fontBuffers: Object.values(FONT_FILES), defaultFontFamily: FONT_NAME },
  });
  const image = drawing.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    drawing.free();
  }
}
