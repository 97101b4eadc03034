// A plan must be readable as one picture, although a state's urban districts are far smaller than its rural ones. This
// file draws the whole state with insets for the small districts (panel.ts) and a table of the districts (legend.ts).
// The result is plain SVG, with borders simplified until it is small enough to put many in one report.

import { COLUMN } from '../print/paper.js';
import type { Lang } from '../words/lang.js';
import { type DrawingWords, drawingWords } from '../words/words.js';
import { drawLegend } from './legend.js';
import { type PlanPicture, panelOf, type Scene, sceneOf } from './panel.js';
import { MAP_WIDTH, MARGIN, SvgColumn, svgDocument, TOP } from './svg.js';

const MAX_BYTES = 240_000;

export function summaryOf({ rules, score }: PlanPicture, { maps }: DrawingWords): string {
  return [
    maps.districts(score.districts.length),
    `f = ${score.objective.toFixed(4)}`,
    `ΣC1 = ${score.c1.toFixed(4)}`,
    `ΣC2 = ${score.c2.toFixed(4)}`,
    ...(rules.territory.municipalityOf ? maps.divisions(score.fractions, score.exceptions) : []),
    maps.validity(score.valid),
  ].join(' · ');
}

export function notesOn({ municipalLines, showsAllIslands }: Scene, { maps }: DrawingWords): string[] {
  return [
    ...(municipalLines.length > 0 ? [maps.municipalBorders] : []),
    ...(showsAllIslands ? [] : [maps.remoteIslands]),
  ];
}

export function rangeNote({ rules, score }: PlanPicture, { maps }: DrawingWords): string[] {
  return score.out_of_range > 0 ? [maps.outOfRange(Number((100 * rules.objective.tolerance).toPrecision(6)))] : [];
}

/** Adds a star to the labels of districts out of range, for a map that has no table to mark them in. */
export function starOutOfRange(scene: Scene, { score }: PlanPicture): Scene {
  return { ...scene, names: scene.names.map((name, at) => (score.districts[at].in_range ? name : `${name}*`)) };
}

/** Draws a plan as a self-contained SVG: the map, insets of its small districts, and a table of the districts. */
export function drawPlan(picture: PlanPicture, lang: Lang = 'en'): string {
  const words = drawingWords(lang);
  const scene = sceneOf(picture, words);
  const notes = [...rangeNote(picture, words), ...notesOn(scene, words)];
  const legend = drawLegend(picture.score.districts, scene.names, scene.colours, notes, words);
  const panel = panelOf(scene, { left: MARGIN, top: TOP, width: MAP_WIDTH, height: 720 });
  const height = Math.max(legend.bottom, panel.bottom) + MARGIN;
  for (let error = 0.25; ; error *= 1.6) {
    const svg = svgDocument(picture.title, summaryOf(picture, words), height, [...panel.draw(error), ...legend.markup]);
    if (svg.length <= MAX_BYTES || error > 2) return svg;
  }
}

/** Draws the map without the table, at the width of a journal's column. */
export function printPlan(picture: PlanPicture, words: DrawingWords, withHeading: boolean): string {
  const scene = starOutOfRange(sceneOf(picture, words), picture);
  const page = new SvgColumn(COLUMN.pixels - 6, 11);
  if (withHeading) page.write(picture.title, true);
  page.write(summaryOf(picture, words));
  const panel = panelOf(scene, { left: page.left, top: page.bottom + 6, width: page.width, height: page.width });
  page.add(panel.draw(0.15), panel.bottom + 2);
  for (const note of [...rangeNote(picture, words), ...notesOn(scene, words)]) page.write(note);
  return page.finish(picture.title);
}
