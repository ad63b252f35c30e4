import { expect, test } from 'vitest';
import { exportImage } from '../../../src/engine/exports/exports.ts';
import { pngSize } from '../../support/read-exports.ts';

test('a plot whose line runs far above its axis, as a cut-off spike does, is drawn', async () => {
  const clipped = (path) => `<g clip-path="url(#plot)"><path d="${path}" stroke="#000"></path></g>`;
  const plot = `<svg width="760" height="440" viewBox="0 0 760 440">
    ${clipped('M40 400L700 380')}<rect width="1" height="1"/>${clipped('M130 400L140 -6000L150 400')}
    <defs><clipPath id="plot"><path d="M36 46l711 0l0 351l-711 0Z"></path></clipPath></defs></svg>`;
  const { content } = await exportImage(
    { title: 'Spike', caption: '', plots: [plot], width: 760, height: 440 },
    'png',
  );
  expect(pngSize(content).width).toBe(3 * 808);
});
