// Embeds the WebAssembly that turns SVG into PNG, so that the bundle needs no file beside it.
import { readFile, writeFile } from 'node:fs/promises';

export async function buildRasteriser() {
  const wasm = await readFile(new URL(import.meta.resolve('@resvg/resvg-wasm/index_bg.wasm')));
  await writeFile(
    'src/engine/exports/rasteriser.generated.ts',
    `export const RASTERISER_BASE64: string = '${wasm.toString('base64')}';\n`,
  );
}
