// The pictures of `compare`.

import { distinct, total } from '../../analysis/collections.js';
import type { Difference } from '../../analysis/plans.js';
import { outlinesOf } from '../../geography/dissolve.js';
import { FAINT } from '../palette.js';
import type { Picture } from '../picture.js';
import { COLUMN, TWO_COLUMNS } from '../print/paper.js';
import type { DrawingWords } from '../words/words.js';
import { colourDistricts } from './labels.js';
import { type PlanPicture, panelOf, sceneOf } from './panel.js';
import { notesOn, rangeNote, starred, summaryOf } from './plan.js';
import { MAP_WIDTH, MARGIN, Sheet, WIDTH } from './svg.js';

export type ComparedPlan = PlanPicture & Difference;

const GAP = 20;

/** Two to a row, with the same colour for matched districts. */
export function sideBySide(instance: string, plans: ComparedPlan[], words: DrawingWords): Picture {
  const title = words.maps.sideBySide(instance);
  const scenes = plans.map((plan) => starred(sceneOf(plan, words), plan));
  const peers = scenes.map(({ rings }) => rings);
  const matched = plans.map(({ plan, matchOf }) => plan.map((district) => matchOf[district]));
  const shared = colourDistricts(plans[0].shapes, matched, plans[0].matchOf.length);
  const draw = (sheet: Sheet, size: number, headed: boolean): string => {
    if (headed) sheet.write(title, true);
    const width = (sheet.width - GAP) / 2;
    for (let first = 0; first < plans.length; first += 2) {
      const row = plans.slice(first, first + 2).map((plan, column) => {
        const half = new Sheet(width, size, sheet.left + column * (width + GAP), sheet.bottom + 6);
        half.write(plan.title, true);
        half.write(summaryOf(plan, words));
        const colours = plan.matchOf.map((match) => shared[match] ?? FAINT);
        return { half, scene: { ...scenes[first + column], colours, peers, box: scenes[0].box } };
      });
      const top = Math.max(...row.map(({ half }) => half.bottom)) + 6;
      for (const { half, scene } of row) {
        const panel = panelOf(scene, { left: half.left, top, width, height: width });
        sheet.add([...half.markup, ...panel.draw()], panel.bottom + 2);
      }
    }
    const notes = distinct([...plans.flatMap((plan) => rangeNote(plan, words)), ...notesOn(scenes[0], words)]);
    if (notes.length > 0) sheet.write(notes.join(' '));
    return sheet.finish(title);
  };
  return {
    name: 'compare-maps',
    caption: words.maps.matchedColours,
    paper: TWO_COLUMNS,
    forScreen: () => draw(new Sheet(WIDTH - 2 * MARGIN, 13, MARGIN), 13, true),
    forPrint: (headed) => draw(new Sheet(TWO_COLUMNS.pixels - 6, 11), 11, headed),
  };
}

/** A plan's districts, with the sections that it moved from `first`. `place` is the plan's among those given. */
export function differenceMap(plan: ComparedPlan, first: string, place: number, words: DrawingWords): Picture {
  const { maps } = words;
  const title = maps.difference(plan.title, first);
  const draw = (sheet: Sheet, headed: boolean): string => {
    const isMoved = plan.plan.map(() => -1);
    for (const section of plan.moved) isMoved[section] = 0;
    const [patches] = outlinesOf(plan.shapes, isMoved, 1);
    const drawn = sceneOf(plan, words);
    const scene = { ...drawn, colours: drawn.colours.map(() => FAINT), patches };
    const people = total(plan.moved, (section) => plan.rules.territory.population[section]);
    if (headed) sheet.write(title, true);
    sheet.write(maps.moved(plan.moved.length, people));
    const panel = panelOf(scene, { left: sheet.left, top: sheet.bottom + 6, width: sheet.width, height: sheet.width });
    sheet.add(panel.draw(), panel.bottom + 2);
    for (const note of notesOn(scene, words)) sheet.write(note);
    return sheet.finish(title);
  };
  return {
    name: `compare-difference-${place}`,
    caption: maps.movedKey(plan.title),
    paper: COLUMN,
    forScreen: () => draw(new Sheet(MAP_WIDTH, 13, MARGIN), true),
    forPrint: (headed) => draw(new Sheet(COLUMN.pixels - 6, 11), headed),
  };
}
