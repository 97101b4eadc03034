// Draws the synthetic state four times: its sections, its municipalities, its territorial sets, and a plan.
import { colourDistricts, findLabelPoint } from '../../dist/drawing/map/labels.js';
import { element, SvgColumn, text } from '../../dist/drawing/map/svg.js';
import { borderLines, PATH_SCALE, pathData, STEPS_PER_PIXEL, Viewport } from '../../dist/drawing/map/viewport.js';
import { FAINT, FILLS, INK, MUTED, PAPER } from '../../dist/drawing/palette.js';
import { outlinesOf } from '../../dist/geography/dissolve.js';
import { boxOf } from '../../dist/geography/geometry/planar.js';
import { xScaleOf } from '../../dist/geography/shapes.js';
import { synthesise } from '../../dist/instance/synthetic/generate.js';

const PANEL_WIDTH = 440;
const HEADING_HEIGHT = 62;
/** Borders are simplified to within this many pixels. */
const ERROR = 0.4;

const { data, plan } = synthesise({});
const { shapes, territory, typology, districts } = data;
const box = boxOf(outlinesOf(shapes, plan, districts).flat(3));
const view = new Viewport(box, xScaleOf(shapes), PANEL_WIDTH - 20, 340);

const traced = (lines) => lines.map((line) => view.trace(line, ERROR));
const ringsOf = (labels, count) => outlinesOf(shapes, labels, count).map((polygons) => traced(polygons.flat()));

/** Fills each area, where `labels` gives each section's area. */
const fills = (labels, colours) =>
  ringsOf(labels, colours.length).map((rings, at) => element('path', { d: pathData(rings, true), fill: colours[at] }));

function borders(labels, stroke, width) {
  const lines = traced(borderLines(shapes, (left, right) => labels[left] !== labels[right]));
  return element('path', { d: pathData(lines, false), fill: 'none', stroke, 'stroke-width': width * STEPS_PER_PIXEL });
}

/** Writes each area's name where it has the most room. An empty name is left out. */
function names(labels, texts) {
  return ringsOf(labels, texts.length).flatMap((rings, at) => {
    if (!texts[at]) return [];
    const { x, y } = findLabelPoint(rings, view.width, view.height);
    const style = { 'text-anchor': 'middle', 'font-weight': 'bold', 'font-size': 13 };
    return [
      text(texts[at], x, y + 4, { ...style, stroke: PAPER, 'stroke-width': 3 }),
      text(texts[at], x, y + 4, style),
    ];
  });
}

function panels() {
  const { municipalityOf, municipalities } = territory;
  const { setOf, groupOf, sets } = typology;
  const sectionOf = Int32Array.from(territory.ids.keys());
  // A set of one district is not searched, so it is drawn as one piece.
  const unitOf = sectionOf.map((section) => {
    if (sets[setOf[section]].districts === 1) return -1 - typology.groups.length - setOf[section];
    return groupOf[section] < 0 ? section : -1 - groupOf[section];
  });
  const cities = municipalities.map((name) => (name.startsWith('Municipio') ? '' : name));
  const setColours = FILLS.slice(0, sets.length);
  const cityColours = cities.map((name) => (name ? FILLS[5] : FAINT));
  const setNames = sets.map(({ districts }) => (districts === 1 ? '1 district' : `${districts} districts`));
  return [
    {
      title: '1. Sections · secciones',
      note: 'The smallest pieces of the map. Cities have many.',
      paths: [fills(new Int32Array(sectionOf.length), [FAINT]), borders(sectionOf, MUTED, 0.4)],
      labels: [],
    },
    {
      title: '2. Municipalities · municipios',
      note: 'Each is made of sections. Three are cities.',
      paths: [fills(municipalityOf, cityColours), borders(municipalityOf, INK, 0.7)],
      labels: names(municipalityOf, cities),
    },
    {
      title: '3. Territorial sets · conjuntos territoriales',
      note: 'Each colour is searched alone. White lines show its units.',
      paths: [fills(setOf, setColours), borders(unitOf, PAPER, 0.6), borders(setOf, INK, 1.2)],
      labels: names(setOf, setNames),
    },
    {
      title: '4. A plan · un escenario',
      note: 'No district crosses a set. White lines show municipalities.',
      paths: [
        fills(plan, colourDistricts(shapes, [plan], districts)),
        borders(municipalityOf, PAPER, 0.7),
        borders(plan, INK, 1),
      ],
      labels: [],
    },
  ];
}

export function glossaryPicture() {
  const picture = new SvgColumn(2 * PANEL_WIDTH, 12);
  for (const [at, { title, note, paths, labels }] of panels().entries()) {
    const [left, top] = [10 + (at % 2) * PANEL_WIDTH, Math.floor(at / 2) * (HEADING_HEIGHT + view.height)];
    const heading = [
      text(title, left + 8, top + 30, { 'font-size': 17, 'font-weight': 'bold' }),
      text(note, left + 8, top + 50, { 'font-size': 14, fill: MUTED }),
    ];
    const map = element('g', { transform: PATH_SCALE, 'fill-rule': 'evenodd' }, ...paths);
    const placed = element('g', { transform: `translate(${left} ${top + HEADING_HEIGHT})` }, map, labels);
    picture.add([...heading, placed], top + HEADING_HEIGHT + view.height);
  }
  return picture.finish('A synthetic state: its sections, its municipalities, its territorial sets, and a plan');
}
