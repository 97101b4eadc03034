// These are the two maps of `compare`: the plans side by side, and the sections that differ.

import { distinct, total } from '../../analysis/collections.js';
import type { Difference } from '../../analysis/plans.js';
import { outlinesOf } from '../../geography/dissolve.js';
import { FAINT } from '../palette.js';
import type { Picture } from '../picture.js';
import { COLUMN, TWO_COLUMNS } from '../print/paper.js';
import type { DrawingWords } from '../words/words.js';
import { colourDistricts } from './labels.js';
import { type PlanPicture, panelOf, sceneOf } from './panel.js';
import { notesOn, rangeNote, starOutOfRange, summaryOf } from './plan.js';
import { MAP_WIDTH, MARGIN, SvgColumn, WIDTH } from './svg.js';

export type ComparedPlan = PlanPicture & Difference;

const GAP = 20;

/** Draws the plans two to a row. Districts that match between plans have the same colour. */
export function sideBySide(instance: string, plans: ComparedPlan[], words: DrawingWords): Picture {
  const title = words.maps.sideBySide(instance);
  const scenes = plans.map((plan) => starOutOfRange(sceneOf(plan, words), plan));
  const comparedRings = scenes.map(({ rings }) => rings);
  const matched = plans.map(({ plan, matchOf }) => plan.map((district) => matchOf[district]));
  const shared = colourDistricts(plans[0].shapes, matched, plans[0].matchOf.length);
  const draw = (page: SvgColumn, size: number, withHeading: boolean): string => {
    if (withHeading) page.write(title, true);
    const width = (page.width - GAP) / 2;
    for (let first = 0; first < plans.length; first += 2) {
      const row = plans.slice(first, first + 2).map((plan, column) => {
        const half = new SvgColumn(width, size, page.left + column * (width + GAP), page.bottom + 6);
        half.write(plan.title, true);
        half.write(summaryOf(plan, words));
        const colours = plan.matchOf.map((match) => shared[match] ?? FAINT);
        return { half, scene: { ...scenes[first + column], colours, comparedRings, box: scenes[0].box } };
      });
      const top = Math.max(...row.map(({ half }) => half.bottom)) + 6;
      for (const { half, scene } of row) {
        const panel = panelOf(scene, { left: half.left, top, width, height: width });
        page.add([...half.markup, ...panel.draw()], panel.bottom + 2);
      }
    }
    const notes = distinct([...plans.flatMap((plan) => rangeNote(plan, words)), ...notesOn(scenes[0], words)]);
    if (notes.length > 0) page.write(notes.join(' '));
    return page.finish(title);
  };
  return {
    name: 'compare-maps',
    caption: words.maps.matchedColours,
    paper: TWO_COLUMNS,
    forScreen: () => draw(new SvgColumn(WIDTH - 2 * MARGIN, 13, MARGIN), 13, true),
    forPrint: (withHeading) => draw(new SvgColumn(TWO_COLUMNS.pixels - 6, 11), 11, withHeading),
  };
}

/** Draws a plan and highlights the sections whose district differs in the plan `first`. `position` numbers the file. */
export function differenceMap(plan: ComparedPlan, first: string, position: number, words: DrawingWords): Picture {
  const { maps } = words;
  const title = maps.difference(plan.title, first);
  const draw = (page: SvgColumn, withHeading: boolean): string => {
    const isMoved = plan.plan.map(() => -1);
    for (const section of plan.moved) isMoved[section] = 0;
    const [highlights] = outlinesOf(plan.shapes, isMoved, 1);
    const drawn = sceneOf(plan, words);
    const scene = { ...drawn, colours: drawn.colours.map(() => FAINT), highlights };
    const people = total(plan.moved, (section) => plan.rules.territory.population[section]);
    if (withHeading) page.write(title, true);
    page.write(maps.moved(plan.moved.length, people));
    const panel = panelOf(scene, { left: page.left, top: page.bottom + 6, width: page.width, height: page.width });
    page.add(panel.draw(), panel.bottom + 2);
    for (const note of notesOn(scene, words)) page.write(note);
    return page.finish(title);
  };
  return {
    name: `compare-difference-${position}`,
    caption: maps.movedKey(plan.title),
    paper: COLUMN,
    forScreen: () => draw(new SvgColumn(MAP_WIDTH, 13, MARGIN), true),
    forPrint: (withHeading) => draw(new SvgColumn(COLUMN.pixels - 6, 11), withHeading),
  };
}
