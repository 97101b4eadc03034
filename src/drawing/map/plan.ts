import { COLUMN } from '../print/paper.js';
import type { Lang } from '../words/lang.js';
import { type DrawingWords, drawingWords } from '../words/words.js';
import { drawLegend } from './legend.js';
import { type PlanPicture, panelOf, type Scene, sceneOf } from './panel.js';
import { MAP_WIDTH, MARGIN, Sheet, svgDocument, TOP } from './svg.js';

const MOST_BYTES = 240_000;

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

export function notesOn({ municipalLines, isWhole }: Scene, { maps }: DrawingWords): string[] {
  return [...(municipalLines.length > 0 ? [maps.municipalBorders] : []), ...(isWhole ? [] : [maps.remoteIslands])];
}

export function rangeNote({ rules, score }: PlanPicture, { maps }: DrawingWords): string[] {
  return score.out_of_range > 0 ? [maps.outOfRange(Number((100 * rules.objective.tolerance).toPrecision(6)))] : [];
}

/** For a map without a table of its districts, which then marks those out of range itself. */
export function starred(scene: Scene, { score }: PlanPicture): Scene {
  return { ...scene, names: scene.names.map((name, at) => (score.districts[at].in_range ? name : `${name}*`)) };
}

/** A plan as a self-contained SVG: the map, closer views of its small districts, and a table of figures. */
export function drawPlan(picture: PlanPicture, lang: Lang = 'en'): string {
  const words = drawingWords(lang);
  const scene = sceneOf(picture, words);
  const notes = [...rangeNote(picture, words), ...notesOn(scene, words)];
  const legend = drawLegend(picture.score.districts, scene.names, scene.colours, notes, words);
  const panel = panelOf(scene, { left: MARGIN, top: TOP, width: MAP_WIDTH, height: 720 });
  const height = Math.max(legend.bottom, panel.bottom) + MARGIN;
  for (let error = 0.25; ; error *= 1.6) {
    const svg = svgDocument(picture.title, summaryOf(picture, words), height, [...panel.draw(error), ...legend.markup]);
    if (svg.length <= MOST_BYTES || error > 2) return svg;
  }
}

/** The map alone, for a column. */
export function printPlan(picture: PlanPicture, words: DrawingWords, headed: boolean): string {
  const scene = starred(sceneOf(picture, words), picture);
  const sheet = new Sheet(COLUMN.pixels - 6, 11);
  if (headed) sheet.write(picture.title, true);
  sheet.write(summaryOf(picture, words));
  const panel = panelOf(scene, { left: sheet.left, top: sheet.bottom + 6, width: sheet.width, height: sheet.width });
  sheet.add(panel.draw(0.15), panel.bottom + 2);
  for (const note of [...rangeNote(picture, words), ...notesOn(scene, words)]) sheet.write(note);
  return sheet.finish(picture.title);
}
