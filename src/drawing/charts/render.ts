import * as vega from 'vega';
import { type Config, compile, type TopLevelSpec } from 'vega-lite';
import { shorten, wrap } from '../format.js';
import { FAINT, INK, MUTED, RULE } from '../palette.js';
import type { Picture } from '../picture.js';
import { COLUMN, type Paper, PRINT_FONT } from '../print/paper.js';
import type { Chart } from './chart.js';

const SCREEN = {
  font: 'Helvetica, Arial, sans-serif',
  // An ARIA description of every mark would double the size of the page.
  aria: false,
  padding: 10,
  view: { stroke: null },
  title: { anchor: 'start', fontSize: 14, color: INK, subtitleFontSize: 11, subtitleColor: MUTED, offset: 12 },
  axis: {
    labelFontSize: 11,
    labelColor: MUTED,
    labelLimit: 0,
    labelSeparation: 6,
    titleFontSize: 11,
    titleColor: INK,
    titlePadding: 8,
    gridColor: FAINT,
    domainColor: RULE,
    tickColor: RULE,
  },
  legend: { labelFontSize: 11, labelLimit: 0, labelColor: INK, titleFontSize: 11 },
  header: { labelFontSize: 11, labelFontWeight: 'bold', labelColor: INK },
} satisfies Config;

const PRINT: Config = {
  ...SCREEN,
  font: PRINT_FONT,
  padding: 3,
  title: { ...SCREEN.title, fontSize: 12, offset: 8 },
  axis: { ...SCREEN.axis, labelColor: INK, titlePadding: 5, titleFontWeight: 'normal' },
  legend: { ...SCREEN.legend, offset: 8 },
};

type TextItem = { font?: string; fontSize?: number; fontWeight?: string };

// Vega exports these two, but its type declarations leave them out.
const { textMetrics, resetSVGDefIds } = vega as unknown as {
  textMetrics: { width(item: TextItem, text: unknown): number };
  resetSVGDefIds(): void;
};

/**
 * Estimates a text's width generously, since the reader's font is unknown. Vega's own estimate treats every character
 * as a wide one.
 */
function estimateWidth({ fontSize = 11 }: TextItem, text: unknown): number {
  const ems = (character: string): number =>
    /[ .,:()/fijlrt]/.test(character) ? 0.42 : /[a-ln-vx-z\d_à-ÿ]/.test(character) ? 0.68 : 1;
  return fontSize * [...String(text ?? '')].reduce((width, character) => width + ems(character), 0);
}

/**
 * Restarts Vega's numbering of clip paths. Call it once per page, so that ids are unique in the page and equal between
 * runs.
 */
export function resetClipPathIds(): void {
  resetSVGDefIds();
}

async function render(spec: object, config: Config, measure: typeof estimateWidth): Promise<string> {
  textMetrics.width = measure;
  const view = new vega.View(vega.parse(compile(spec as TopLevelSpec, { config }).spec), { renderer: 'none' });
  try {
    return await view.toSVG();
  } finally {
    view.finalize();
  }
}

function heading({ title, context }: Chart, characters: number): { text: string[]; subtitle: string[] } {
  const subtitle = context.filter(Boolean).map((part) => shorten(part, 72));
  return { text: wrap(shorten(title, 120), 0.85 * characters), subtitle: wrap(subtitle.join(' · '), characters) };
}

async function forPrint(chart: Chart, paper: Paper, withHeading: boolean): Promise<string> {
  const { textWidth } = await import('../print/pdf.js');
  const spec = chart.spec(true);
  const fitted = 'facet' in spec ? {} : { width: paper.pixels, autosize: { type: 'fit-x', contains: 'padding' } };
  return render(
    { ...spec, ...fitted, ...(withHeading && { title: heading(chart, paper.pixels / 5.7) }) },
    PRINT,
    ({ fontSize = 11, fontWeight }, text) => textWidth(String(text ?? ''), fontSize, fontWeight === 'bold'),
  );
}

export function chartPicture(chart: Chart): Picture {
  const { name, caption, paper = COLUMN } = chart;
  return {
    name,
    caption: caption.filter(Boolean).join(' '),
    paper,
    forScreen: () => render({ ...chart.spec(false), title: heading(chart, 72) }, SCREEN, estimateWidth),
    forPrint: (withHeading) => forPrint(chart, paper, withHeading),
  };
}
