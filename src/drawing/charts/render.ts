import * as vega from 'vega';
import { type Config, compile, type TopLevelSpec } from 'vega-lite';
import { FAINT, INK, MUTED, RULE } from '../palette.js';

const CONFIG: Config = {
  font: 'Helvetica, Arial, sans-serif',
  // A description of every mark would double the size of the page.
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
};

// Vega exports these, but its types leave them out.
const { textMetrics, resetSVGDefIds } = vega as unknown as {
  textMetrics: { width(item: { fontSize?: number }, text: unknown): number };
  resetSVGDefIds(): void;
};

/** Without a canvas Vega takes every character for a wide one. This is nearer, and still errs on the wide side. */
function estimateWidth({ fontSize = 11 }: { fontSize?: number }, text: unknown): number {
  const ems = (character: string): number =>
    /[ .,:()/fijlrt]/.test(character) ? 0.42 : /[a-ln-vx-z\d_à-ÿ]/.test(character) ? 0.68 : 1;
  return fontSize * [...String(text ?? '')].reduce((width, character) => width + ems(character), 0);
}

/** Starts a report's charts. Their gradients are numbered from here, so they differ within a page and not between runs. */
export function startRendering(): (spec: TopLevelSpec) => Promise<string> {
  textMetrics.width = estimateWidth;
  resetSVGDefIds();
  return async (spec) => {
    const view = new vega.View(vega.parse(compile(spec, { config: CONFIG }).spec), { renderer: 'none' });
    try {
      return await view.toSVG();
    } finally {
      view.finalize();
    }
  };
}
