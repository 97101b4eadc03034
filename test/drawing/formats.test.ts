// Every kind of figure is drawn three times, and the pixels are compared: the SVG by Chromium, the PDF by Poppler, and
// the PNG as it was written. Each program smooths edges in its own way, so the comparison is of small tiles' colours.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CONVERTERS } from '../../src/drawing/print/convert.js';
import { describeNeeding, findProgram } from '../support/needs.js';
import { everyKindOfPicture } from '../support/pictures.js';

const { resolve } = createRequire(import.meta.url);
/** A tile is a square of this many of the figure's own pixels, about the size of a letter. */
const TILE = 6;
/** The faintest mark, a quartile band, changes a white tile by about 30 of 255 in some channel. */
const TOLERANCE = 20;

const dataUrl = (type, bytes) => `data:${type};base64,${Buffer.from(bytes).toString('base64')}`;

/** Gives the SVG the bundled font under the names that it asks for. */
function withFont(svg) {
  const faces = ['400Regular', '700Bold'].map((weight) => {
    const font = dataUrl('font/ttf', readFileSync(resolve(`@expo-google-fonts/arimo/${weight}/Arimo_${weight}.ttf`)));
    return `@font-face{font-family:bundled;font-weight:${weight.slice(0, 3)};src:url(${font})}`;
  });
  const style = `<style>${faces.join('')}text{font-family:bundled;text-rendering:geometricPrecision}</style>`;
  return svg.replace(/<\/svg>\s*$/, `${style}</svg>`);
}

/** Runs in the browser. Returns the largest difference of a tile's mean colour between the first image and each other. */
async function differences({ urls, width, height, tile }) {
  const ZOOM = 2;
  const tiles = [];
  for (const url of urls) {
    const image = Object.assign(new Image(), { src: url });
    await image.decode();
    const context = new OffscreenCanvas(ZOOM * width, ZOOM * height).getContext('2d');
    context.fillStyle = '#fff';
    context.fillRect(0, 0, ZOOM * width, ZOOM * height);
    context.imageSmoothingQuality = 'high';
    context.drawImage(image, 0, 0, ZOOM * width, ZOOM * height);
    const { data } = context.getImageData(0, 0, ZOOM * width, ZOOM * height);
    const [side, across] = [ZOOM * tile, Math.ceil(width / tile)];
    const sums = new Float64Array(3 * across * Math.ceil(height / tile));
    for (let pixel = 0; pixel < data.length / 4; pixel++) {
      const x = pixel % (ZOOM * width);
      const y = (pixel - x) / (ZOOM * width);
      const at = 3 * (Math.floor(y / side) * across + Math.floor(x / side));
      for (let channel = 0; channel < 3; channel++) sums[at + channel] += data[4 * pixel + channel] / side ** 2;
    }
    tiles.push(sums);
  }
  return tiles.slice(1).map((sums) => sums.reduce((most, sum, at) => Math.max(most, Math.abs(sum - tiles[0][at])), 0));
}

describeNeeding('chromium and pdftoppm', findProgram('chromium') && findProgram('pdftoppm'), 'by pixels', () => {
  let browser;
  let page;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findProgram('chromium') });
    page = await browser.newPage();
  });
  afterAll(() => browser?.close());

  test('every kind of figure is the same picture in SVG, PDF and PNG', async () => {
    const different = [];
    for (const [name, picture] of everyKindOfPicture()) {
      const svg = await picture.forPrint(true);
      const [width, height] = /viewBox="0 0 (\S+) (\S+?)"/.exec(svg).slice(1).map(Number);
      const size = ['-scale-to-x', `${4 * width}`, '-scale-to-y', `${4 * height}`];
      const input = await CONVERTERS.pdf(svg, picture.paper);
      const fromPdf = spawnSync('pdftoppm', ['-jpeg', '-jpegopt', 'quality=95', '-thinlinemode', 'shape', ...size], {
        input,
        maxBuffer: 1e8,
        timeout: 60_000,
      }).stdout;
      // A PNG of fewer pixels is much quicker to draw.
      const smallPaper = { ...picture.paper, millimetres: picture.paper.millimetres / 2 };
      const urls = [
        dataUrl('image/svg+xml', withFont(svg)),
        dataUrl('image/jpeg', fromPdf),
        dataUrl('image/png', await CONVERTERS.png(svg, smallPaper)),
      ];
      const [pdf, png] = await page.evaluate(differences, { urls, width, height, tile: TILE });
      if (Math.max(pdf, png) > TOLERANCE) different.push({ name, pdf, png });
    }
    expect(different).toEqual([]);
  });
});
