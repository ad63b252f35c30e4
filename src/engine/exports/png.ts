import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { FONT_FILES, FONT_NAME } from './font.ts';

/** Pixels for each unit of the SVG: a chart printed across a page gets over 300 to the inch. */
const ZOOM = 3;

const CLIPPED_GROUPS = /(?:<g clip-path="[^"]*">\s*(?:<path[^>]*><\/path>\s*)*<\/g>\s*){2,}/g;

let rasteriser: Promise<void> | undefined;

async function loadRasteriser(): Promise<void> {
  const { RASTERISER_BASE64 } = await import('./rasteriser.generated.ts');
  await initWasm(Buffer.from(RASTERISER_BASE64, 'base64'));
}

/** ECharts clips each series to the plot by itself, and each clip costs the rasteriser a layer of the whole plot. */
function withSharedClips(svg: string): string {
  return svg.replace(CLIPPED_GROUPS, (groups) => groups.replace(/<\/g>\s*<g [^>]*>/g, ''));
}

export async function pngOf(svg: string): Promise<Uint8Array> {
  await (rasteriser ??= loadRasteriser());
  const drawing = new Resvg(withSharedClips(svg), {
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
