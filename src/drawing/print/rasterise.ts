// Draws an SVG as pixels with resvg, which is WebAssembly.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { PAPER } from '../palette.js';
import { BOLD, REGULAR } from './font.js';
import { PRINT_FONT } from './paper.js';

let started: Promise<void> | undefined;

/** Returns a PNG that is `width` pixels wide. */
export async function rasterise(svg: string, width: number): Promise<Uint8Array> {
  started ??= initWasm(readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')));
  await started;
  const picture = new Resvg(svg, {
    fitTo: { mode: 'width', value: width },
    background: PAPER,
    font: { fontBuffers: [REGULAR, BOLD], defaultFontFamily: PRINT_FONT, sansSerifFamily: PRINT_FONT },
  });
  const image = picture.render();
  const png = image.asPng();
  image.free();
  picture.free();
  return png;
}
