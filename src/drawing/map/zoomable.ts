// The live page enlarges its maps in the browser. So it needs paths much finer than a printed map's, and no insets.
import { outlinesOf } from '../../geography/dissolve.js';
import { type Box, boxOf } from '../../geography/geometry/planar.js';
import { type Shapes, xScaleOf } from '../../geography/shapes.js';
import type { LabelledPlan } from '../../model/references.js';
import { findLabelPoint, type LabelPoint } from './labels.js';
import { mainlandBox } from './panel.js';
import { borderLines, pathData, STEPS_PER_PIXEL, Viewport } from './viewport.js';

/** The state is drawn this many pixels wide or tall, which is about thirty times its size on the screen. */
const SIDE = 20_000;
const ERROR = 0.4;
/** Labels are placed on a rougher outline, which is quicker. Its error is this share of the district's width. */
const LABEL_ERROR = 0.004;

/**
 * A map for the live page. Its methods return coordinates in the units of `pathData`, from the frame's top left corner.
 */
export class ZoomableMap {
  private readonly view: Viewport;
  private readonly showsAllIslands: boolean;

  /** The frame is fitted to `plan`'s districts. */
  constructor(
    private readonly shapes: Shapes,
    plan: LabelledPlan,
  ) {
    const { box, showsAllIslands } = mainlandBox(this.ringsOf(plan));
    const [west, south, east, north] = box;
    const xScale = xScaleOf(shapes);
    const margin = 0.025 * Math.max((east - west) * xScale, north - south);
    const widened: Box = [west - margin / xScale, south - margin, east + margin / xScale, north + margin];
    const aspect = ((east - west) * xScale + 2 * margin) / (north - south + 2 * margin);
    this.view = new Viewport(widened, xScale, SIDE * Math.min(1, aspect), SIDE);
    this.showsAllIslands = showsAllIslands;
  }

  frame(municipalityOf: Int32Array | undefined) {
    const borders = borderLines(
      this.shapes,
      (left, right) => right >= 0 && municipalityOf?.[left] !== municipalityOf?.[right],
    );
    return {
      width: Math.round(this.view.width * STEPS_PER_PIXEL),
      height: Math.round(this.view.height * STEPS_PER_PIXEL),
      municipalBorders: this.path(borders, false),
      showsAllIslands: this.showsAllIslands,
    };
  }

  districtsOf(plan: LabelledPlan): { path: string; box?: Box; label?: LabelPoint }[] {
    return this.ringsOf(plan).map((rings) => {
      const main = rings.length > 0 ? this.view.trace(rings[0], ERROR) : [];
      if (main.length === 0) return { path: '' };
      const box = boxOf(main);
      const rough = rings
        .map((ring) => this.view.trace(ring, LABEL_ERROR * (box[2] - box[0])))
        .filter(({ length }) => length > 4);
      const { x, y, clearance } = findLabelPoint(rough, this.view.width, this.view.height);
      return {
        path: this.path(rings, true),
        box: box.map((value) => value * STEPS_PER_PIXEL) as Box,
        label: { x: x * STEPS_PER_PIXEL, y: y * STEPS_PER_PIXEL, clearance: clearance * STEPS_PER_PIXEL },
      };
    });
  }

  /** Outlines some of the state's `count` sections together. */
  pathOfSections(sections: number[], count: number): string {
    const plan = new Int32Array(count).fill(-1);
    for (const section of sections) plan[section] = 0;
    return this.path(this.ringsOf({ plan, labels: [''] })[0], true);
  }

  private ringsOf({ plan, labels }: LabelledPlan): number[][][] {
    return outlinesOf(this.shapes, plan, labels.length).map((polygons) => polygons.flat());
  }

  private path(lines: number[][], closed: boolean): string {
    return pathData(
      lines.map((line) => this.view.trace(line, ERROR)),
      closed,
    );
  }
}
