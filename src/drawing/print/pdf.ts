import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import SVGtoPDF from 'svg-to-pdfkit';
import { BOLD, REGULAR } from './font.js';
import { INCH, type Paper } from './paper.js';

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

export function pdfOf(svg: string, { millimetres }: Paper): Promise<Buffer> {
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
