import type { DistrictScore } from '../../model/measure.js';
import { wrap } from '../format.js';
import { ALERT, INK, MUTED, RULE } from '../palette.js';
import type { DrawingWords } from '../words/words.js';
import { element, MARGIN, PANEL_LEFT, TOP, text, WIDTH } from './svg.js';

const RIGHT = WIDTH - MARGIN;
/** These are the right edges of the columns for population, deviation, C1 and C2. */
const COLUMNS = [RIGHT - 174, RIGHT - 100, RIGHT - 50, RIGHT];

export function districtCells({ population, deviation, c1, c2 }: DistrictScore): string[] {
  const cost = (value: number): string => (value >= 1000 ? value.toExponential(1) : value.toFixed(3));
  const percent = `${deviation < 0 ? '−' : '+'}${Math.abs(100 * deviation).toFixed(1)}%`;
  return [Math.round(population).toLocaleString('en-US'), percent, cost(c1), cost(c2).replace('-', '−')];
}

/** Draws the table of districts beside the map, with `notes` beneath it. */
export function drawLegend(
  districts: DistrictScore[],
  names: readonly string[],
  colours: string[],
  notes: string[],
  { maps }: DrawingWords,
): { markup: string[]; bottom: number } {
  const rowHeight = districts.length > 28 ? 18 : 22;
  const cells = (texts: string[], y: number, fill?: string): string =>
    element(
      'g',
      { 'text-anchor': 'end', fill },
      texts.map((cell, column) => text(cell, COLUMNS[column], y)),
    );
  const rule = (y: number): string => element('path', { d: `M${PANEL_LEFT} ${y}H${RIGHT}`, stroke: RULE });
  const markup = [
    text(maps.district, PANEL_LEFT, TOP + 14, { fill: MUTED }),
    cells(maps.columns, TOP + 14, MUTED),
    rule(TOP + 22),
  ];
  let y = TOP + 20;
  districts.forEach((district, at) => {
    y += rowHeight;
    const swatch = { x: PANEL_LEFT, y: y - 11, width: 13, height: 13, rx: 2, fill: colours[at] };
    const name = district.in_range ? names[at] : `${names[at]} *`;
    markup.push(
      element('rect', { ...swatch, stroke: INK, 'stroke-width': 0.5 }),
      text(name, PANEL_LEFT + 20, y, { 'font-weight': 'bold', fill: district.in_range ? undefined : ALERT }, 8),
      cells(districtCells(district), y, district.in_range ? undefined : ALERT),
    );
  });
  y += 10;
  markup.push(rule(y));
  for (const note of notes.flatMap((each) => wrap(each, 50))) {
    y += 17;
    markup.push(text(note, PANEL_LEFT, y, { 'font-size': 11, fill: MUTED }));
  }
  return { markup, bottom: y };
}
