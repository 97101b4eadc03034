// A canvas cannot draw 100,000 lines in a moment, and most of them would lie on one another. So between each two axes,
// the segments whose ends fall in the same few pixels are drawn as one, darker the more trials it stands for.
import { AXIS, type PlotAxis } from './axes.js';

/** The most segments that are drawn in one colour between two axes. The bins grow until there are no more. */
const MAX_SEGMENTS = 700;

interface Bundle {
  /** One of its trials. */
  trial: number;
  count: number;
}

function bundlesOf(trials: ArrayLike<number>, left: Float32Array, right: Float32Array): Bundle[] {
  let bundles: Bundle[] | undefined;
  for (let pixels = 1; !bundles || bundles.length > MAX_SEGMENTS; pixels *= 1.5) {
    const side = Math.ceil(AXIS.height / pixels);
    const inBin = new Int32Array(side * side).fill(-1);
    const merged: Bundle[] = [];
    for (let at = 0; at < (bundles ?? trials).length; at++) {
      const trial = bundles ? bundles[at].trial : trials[at];
      const bin = Math.floor(left[trial] / pixels) * side + Math.floor(right[trial] / pixels);
      if (inBin[bin] < 0) inBin[bin] = merged.push({ trial, count: 0 }) - 1;
      merged[inBin[bin]].count += bundles ? bundles[at].count : 1;
    }
    bundles = merged;
  }
  return bundles;
}

export interface LineGroup {
  trials: ArrayLike<number>;
  colour: string;
}

/** Replaces the canvas's picture with these groups of trials, the last on top. `xs` are the axes' places. */
export function drawLines(
  canvas: HTMLCanvasElement,
  width: number,
  axes: PlotAxis[],
  xs: number[],
  groups: LineGroup[],
): void {
  // Lines of one device pixel are drawn many times faster than wider ones.
  const ratio = window.devicePixelRatio;
  [canvas.width, canvas.height] = [Math.round(width * ratio), Math.round(AXIS.height * ratio)];
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const total = groups.reduce((sum, { trials }) => sum + trials.length, 0);
  const opacityOfOne = Math.min(0.8, (4 * ratio) / Math.sqrt(total));
  for (const { trials, colour } of groups) {
    context.strokeStyle = colour;
    for (let gap = 0; gap + 1 < axes.length; gap++) {
      const [left, right] = [axes[gap].ys, axes[gap + 1].ys];
      for (const { trial, count } of bundlesOf(trials, left, right)) {
        // A lone trial stays visible among any number of others.
        context.globalAlpha = Math.min(0.85, Math.max(0.12, opacityOfOne * Math.sqrt(count)));
        context.beginPath();
        context.moveTo(ratio * xs[gap], ratio * left[trial]);
        context.lineTo(ratio * xs[gap + 1], ratio * right[trial]);
        context.stroke();
      }
    }
  }
}

/** Returns the first of `trials` whose line is nearest to a point, if any is within a few pixels. */
export function lineAt(x: number, y: number, axes: PlotAxis[], xs: number[], trials: Uint32Array): number | undefined {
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
