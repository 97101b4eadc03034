// A canvas cannot draw 100,000 lines in a moment, and most of them would lie on one another. So between each two axes,
// the segments whose ends fall in the same few pixels are drawn as one, darker the more trials it stands for.
import { ALERT, BLUE, ORANGE } from '../../drawing/palette.js';
import { AXIS, type PlotAxis } from './axes.js';

/** The most segments that are drawn in one colour between two axes. The bins grow until there are no more. */
const MAX_SEGMENTS = 450;
/** In the order of STATUSES. */
const COLOURS = [BLUE, ORANGE, ALERT];

/** Each of `trials` stands for as many trials as `counts` says. */
interface Bundles {
  trials: Uint32Array;
  counts: Uint32Array;
}

/** Merges the bundles whose two ends fall in the same bins of `pixels`. */
function merged({ trials, counts }: Bundles, left: Float32Array, right: Float32Array, pixels: number): Bundles {
  const side = Math.ceil(AXIS.height / pixels);
  const inBin = new Int32Array(side * side).fill(-1);
  const most = Math.min(trials.length, inBin.length);
  const [kept, sums] = [new Uint32Array(most), new Uint32Array(most)];
  let size = 0;
  for (let at = 0; at < trials.length; at++) {
    const trial = trials[at];
    const bin = ((left[trial] / pixels) | 0) * side + ((right[trial] / pixels) | 0);
    if (inBin[bin] < 0) {
      kept[size] = trial;
      inBin[bin] = size++;
    }
    sums[inBin[bin]] += counts[at];
  }
  return { trials: kept.subarray(0, size), counts: sums.subarray(0, size) };
}

/**
 * Divides the trials by outcome, in the order in which memory holds them. The rarest comes last, to be drawn on top.
 */
function byOutcome(trials: Uint32Array, statuses: Uint8Array): (Bundles & { colour: string })[] {
  const isWanted = new Uint8Array(statuses.length);
  for (let at = 0; at < trials.length; at++) isWanted[trials[at]] = 1;
  const groups = COLOURS.map((colour, status) => {
    const own = new Uint32Array(trials.length);
    let size = 0;
    for (let trial = 0; trial < statuses.length; trial++)
      if (isWanted[trial] && statuses[trial] === status) own[size++] = trial;
    return { colour, trials: own.subarray(0, size), counts: new Uint32Array(size).fill(1) };
  });
  return groups.filter((group) => group.trials.length > 0).sort((x, y) => y.trials.length - x.trials.length);
}

export interface PlotLayout {
  width: number;
  axes: PlotAxis[];
  /** The axes' places. */
  xs: number[];
  /** Each trial's index in STATUSES. */
  statuses: Uint8Array;
}

/** Replaces the canvas's picture with the lines of these trials. */
export function drawLines(
  canvas: HTMLCanvasElement,
  { width, axes, xs, statuses }: PlotLayout,
  trials: Uint32Array,
): void {
  // Lines of one device pixel are drawn many times faster than wider ones.
  const ratio = window.devicePixelRatio;
  [canvas.width, canvas.height] = [Math.round(width * ratio), Math.round(AXIS.height * ratio)];
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const opacityOfOne = Math.min(0.8, (4 * ratio) / Math.sqrt(trials.length));
  for (const group of byOutcome(trials, statuses)) {
    context.strokeStyle = group.colour;
    for (let gap = 0; gap + 1 < axes.length; gap++) {
      const [left, right] = [axes[gap].ys, axes[gap + 1].ys];
      let bundles: Bundles = group;
      for (let pixels = 2; bundles.trials.length > MAX_SEGMENTS; pixels *= 1.4)
        bundles = merged(bundles, left, right, pixels);
      bundles.trials.forEach((trial, at) => {
        // A lone trial stays visible among any number of others.
        context.globalAlpha = Math.min(0.85, Math.max(0.12, opacityOfOne * Math.sqrt(bundles.counts[at])));
        context.beginPath();
        context.moveTo(ratio * xs[gap], ratio * left[trial]);
        context.lineTo(ratio * xs[gap + 1], ratio * right[trial]);
        context.stroke();
      });
    }
  }
}

/** Returns the first of `trials` whose line is nearest to a point, if any is within a few pixels. */
export function lineAt(x: number, y: number, { axes, xs }: PlotLayout, trials: Uint32Array): number | undefined {
  const gap = xs.findLastIndex((place) => place <= x);
  if (gap < 0 || gap + 1 === xs.length) return undefined;
  const share = (x - xs[gap]) / (xs[gap + 1] - xs[gap]);
  const [left, right] = [axes[gap].ys, axes[gap + 1].ys];
  let [nearest, least]: [number | undefined, number] = [undefined, 6];
  for (const trial of trials) {
    const distance = Math.abs(left[trial] + share * (right[trial] - left[trial]) - y);
    if (distance < least) [nearest, least] = [trial, distance];
  }
  return nearest;
}
