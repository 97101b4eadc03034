// Journals ask for PDF or PNG, and a figure must look the same on every machine. This file converts SVG to both formats
// with a bundled font. Its libraries load slowly, so import it only when a figure is to be printed.

import { create, type Font } from 'fontkit';
import { REGULAR } from './font.js';
import type { FigureFormat, Paper } from './paper.js';
import { pdfOf } from './pdf.js';
import { pngOf } from './png.js';

/**
 * Moves each path's `opacity` to its fill and its stroke. resvg drops a clipped path that has `opacity` and reaches far
 * off the canvas, as a quartile band does.
 */
function withOpacityOnPaints(svg: string): string {
  return svg.replace(/<path [^>]*>/g, (tag) => {
    const opacityOf = (name: string): number => Number(new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1] ?? 1);
    const whole = opacityOf('opacity');
    if (whole === 1) return tag;
    const paints = ['fill-opacity', 'stroke-opacity'].map((name) => `${name}="${whole * opacityOf(name)}"`);
    return tag.replace(/ (fill-|stroke-)?opacity="[^"]*"/g, '').replace('<path', `<path ${paints.join(' ')}`);
  });
}

/** A converter returns undefined if it cannot run on this machine. */
export const CONVERTERS: Record<FigureFormat, (svg: string, paper: Paper) => Promise<Buffer | undefined>> = {
  pdf: pdfOf,
  png: (svg, paper) => pngOf(withOpacityOnPaints(svg), paper),
};

let font: Font | undefined;

/** Lists the characters of a picture's visible text that the font lacks. They print as empty boxes. */
export function missingFromFont(svg: string): string[] {
  font ??= create(REGULAR) as Font;
  const texts = svg.match(/<text[ >].*?<\/text>/gs) ?? [];
  return [...new Set(texts.join(''))].filter(
    (character) =>
      !font?.hasGlyphForCodePoint(character.codePointAt(0) ?? 0) &&
      !/\s|\p{Default_Ignorable_Code_Point}/u.test(character),
  );
}
