// Journals ask for PDF or PNG, and a figure must look the same on every machine. This file converts SVG to both formats
// with a bundled font. Its libraries load slowly, so import it only when a figure is to be printed.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import PDFDocument from 'pdfkit';
import SVGtoPDF from 'svg-to-pdfkit';
import { InputError } from '../../model/errors.js';
import { PAPER } from '../palette.js';
import { type FigureFormat, type Paper, PRINT_FONT } from './paper.js';

const INCH = 25.4;
const DOTS_PER_INCH = 600;
/** The length in bytes of a PNG's signature and header chunk. */
const PNG_HEAD = 33;

const { resolve } = createRequire(import.meta.url);
const [REGULAR, BOLD] = ['400Regular', '700Bold'].map((weight) =>
  readFileSync(resolve(`@expo-google-fonts/arimo/${weight}/Arimo_${weight}.ttf`)),
);

function newDocument(size?: [number, number]): PDFKit.PDFDocument {
  // The creation date is fixed, so that the same trials give the same bytes.
  const document = new PDFDocument({ size, margin: 0, font: '', info: { CreationDate: new Date(0) } });
  return document.registerFont('regular', REGULAR).registerFont('bold', BOLD);
}

let measuringDocument: PDFKit.PDFDocument | undefined;

export function textWidth(text: string, size: number, bold: boolean): number {
  measuringDocument ??= newDocument();
  return measuringDocument
    .font(bold ? 'bold' : 'regular')
    .fontSize(size)
    .widthOfString(text);
}

function pdfOf(svg: string, { millimetres }: Paper): Promise<Buffer> {
  const [across, down] = (/viewBox="0 0 (\S+) (\S+?)"/.exec(svg) as string[]).slice(1).map(Number);
  const width = (72 * millimetres) / INCH;
  const document = newDocument([width, (width * down) / across]);
  SVGtoPDF(document.scale(width / across), svg, 0, 0, {
    width: across,
    height: down,
    assumePt: true,
    fontCallback: (_, bold) => (bold ? 'bold' : 'regular'),
  });
  document.end();
  return buffer(document);
}

/** Builds the PNG's pHYs chunk, which tells a word processor the picture's printed size. */
function resolutionChunk(): Buffer {
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9);
  chunk.write('pHYs', 4);
  for (const at of [8, 12]) chunk.writeUInt32BE(Math.round((1000 * DOTS_PER_INCH) / INCH), at);
  chunk[16] = 1;
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return chunk;
}

let resvgReady: Promise<void> | undefined;

async function pngOf(svg: string, { millimetres }: Paper): Promise<Buffer> {
  resvgReady ??= initWasm(readFileSync(resolve('@resvg/resvg-wasm/index_bg.wasm')));
  await resvgReady.catch(({ message }: Error) => {
    throw new InputError(
      `--figures png needs WebAssembly, which cannot start here (${message}). Lift the limit on virtual memory, or ask only for pdf.`,
    );
  });
  const picture = new Resvg(svg, {
    fitTo: { mode: 'width', value: Math.round((DOTS_PER_INCH * millimetres) / INCH) },
    background: PAPER,
    font: { fontBuffers: [REGULAR, BOLD], defaultFontFamily: PRINT_FONT, sansSerifFamily: PRINT_FONT },
  });
  const image = picture.render();
  const png = image.asPng();
  image.free();
  picture.free();
  return Buffer.concat([png.subarray(0, PNG_HEAD), resolutionChunk(), png.subarray(PNG_HEAD)]);
}

export const CONVERTERS: Record<FigureFormat, (svg: string, paper: Paper) => Promise<Buffer>> = {
  pdf: pdfOf,
  png: pngOf,
};
