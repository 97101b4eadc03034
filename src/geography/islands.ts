// The model needs a connected graph, but real states have islands. This file links each island to the unit nearest to
// it, preferring a unit that the rules would keep in the same district anyway.
import Flatbush from 'flatbush';
import { LIMITS } from '../files/limits.js';
import { InputError } from '../model/errors.js';
import { type Adjacency, membersOf, piecesOf } from '../model/graph.js';
import { counted, listSome } from '../model/words.js';
import type { IslandLink } from './geometry/measurement.js';
import { METRES_PER_DEGREE } from './geometry/metric.js';
import { boxOf, segmentDistance } from './geometry/planar.js';
import { arcPoints, type Shapes, xScaleOf } from './shapes.js';

export interface TerritoryInPieces {
  /** The map's path, for messages. */
  file: string;
  ids: readonly string[];
  /** The adjacency, including the links that the user gave. */
  adjacency: Adjacency;
  shapes?: Shapes;
  /** The units' labels at each level, from the most preferred to the least: group, municipality, territorial set. */
  preferences?: (ArrayLike<number> | undefined)[];
  /** The spots that `measure` found. They give the position of each unit that has no outline. */
  spots?: readonly { kind: string; x: number; y: number; units: number[] }[];
}

/** At most about this many points of an island's shore are tried. */
const SHORE_POINTS = 400;

/**
 * Links every piece of the territory to the mainland, which is the piece with the most units. The link goes to the
 * nearest unit that shares the island's most preferred label (-1 is no label), on the mainland or else on a larger
 * island. If no label is shared, the link goes to the nearest unit of the mainland.
 */
export function linkIslands({
  file,
  ids,
  adjacency,
  shapes,
  preferences = [],
  spots = [],
}: TerritoryInPieces): IslandLink[] {
  const { count, pieceOf } = piecesOf(adjacency);
  if (count === 1) return [];
  const [mainland, ...islands] = membersOf(pieceOf, count).sort((a, b) => b.length - a.length);
  if (!shapes || islands.length > LIMITS.mapIslands) {
    const wayOut = shapes
      ? `That passes the limit of ${counted(LIMITS.mapIslands, 'island')}. If its borders do not meet, raise \`snap\`.`
      : 'A graph does not say what lies nearest. Join them under `links`, a table of pairs of ids.';
    const some = listSome(islands.map(([unit]) => ids[unit]));
    throw new InputError(`${file}: the territory is in ${counted(count, 'piece')}; cut off are ${some}. ${wayOut}`);
  }

  const xScale = xScaleOf(shapes);
  const outlines = ids.map((): Float64Array[] => []);
  shapes.left.forEach((unit, arc) => {
    const points = Float64Array.from(arcPoints(shapes, arc), (value, at) => (at % 2 ? value : value * xScale));
    outlines[unit].push(points);
    outlines[shapes.right[arc]]?.push(points);
  });
  for (const { kind, x, y, units } of spots) {
    const point = [(x * shapes.scale - shapes.origin[0]) * xScale, y * shapes.scale - shapes.origin[1]];
    if (kind === 'no_area') outlines[units[0]].push(Float64Array.from([...point, ...point]));
  }

  const levels = [...preferences.filter((labels) => labels !== undefined), new Int32Array(ids.length)];
  const indexes = levels.map((labels) => {
    const byLabel = new Map<number, OutlineIndex>();
    for (const unit of mainland) outlineIndexOf(byLabel, labels[unit], true).add(unit, outlines[unit]);
    return byLabel;
  });
  return islands.map((units) => {
    let best = { island: units[0], mainland: mainland[0], distance: Infinity };
    const stride = Math.ceil(
      units.flatMap((unit) => outlines[unit]).reduce((sum, arc) => sum + arc.length, 0) / SHORE_POINTS,
    );
    for (let level = 0; level < levels.length && best.distance === Infinity; level++) {
      for (const island of units) {
        const outlineIndex = levels[level][island] < 0 ? undefined : indexes[level].get(levels[level][island]);
        if (!outlineIndex) continue;
        for (const [x, y] of shorePoints(outlines[island], stride)) {
          const found = outlineIndex.nearest(x, y, best.distance);
          if (found) best = { island, mainland: found.unit, distance: found.distance };
        }
      }
    }
    levels.forEach((labels, level) => {
      for (const unit of units) {
        const outlineIndex = outlineIndexOf(indexes[level], labels[unit], false);
        if (!outlineIndex.isMainland && labels[unit] >= 0) outlineIndex.add(unit, outlines[unit]);
      }
    });
    const unit = (shapes.degrees ? METRES_PER_DEGREE : 1) / shapes.scale;
    return { ...best, units: units.length, distance: Number.isFinite(best.distance) ? best.distance * unit : 0 };
  });
}

/** The midpoints of edges come before the corners, because two units of the mainland may be equally near a corner. */
function* shorePoints(arcs: Float64Array[], stride: number): Generator<[number, number]> {
  for (const share of [0.5, 0]) {
    for (const arc of arcs) {
      for (let at = 0; at + 2 < arc.length; at += 2 * stride) {
        yield [arc[at] + share * (arc[at + 2] - arc[at]), arc[at + 1] + share * (arc[at + 3] - arc[at + 1])];
      }
    }
  }
}

function outlineIndexOf(byLabel: Map<number, OutlineIndex>, label: number, isMainland: boolean): OutlineIndex {
  const outlineIndex = byLabel.get(label) ?? new OutlineIndex(isMainland);
  byLabel.set(label, outlineIndex);
  return outlineIndex;
}

/** The outlines of the units that share a label. The spatial index is built at the first search. */
class OutlineIndex {
  private readonly arcs: { unit: number; points: Float64Array; box?: ReturnType<typeof boxOf> }[] = [];
  private index?: Flatbush;

  constructor(readonly isMainland: boolean) {}

  add(unit: number, outline: Float64Array[]): void {
    for (const points of outline) this.arcs.push({ unit, points });
    this.index = undefined;
  }

  nearest(x: number, y: number, within: number): { unit: number; distance: number } | undefined {
    if (this.arcs.length === 0) return undefined;
    if (!this.index) {
      this.index = new Flatbush(this.arcs.length);
      for (const arc of this.arcs) {
        arc.box ??= boxOf(arc.points);
        this.index.add(...arc.box);
      }
      this.index.finish();
    }
    let best = { unit: -1, distance: within };
    const tryArc = (arc: number): void => {
      const { unit, points } = this.arcs[arc];
      for (let at = 0; at + 2 < points.length; at += 2) {
        const distance = segmentDistance(x, y, points[at], points[at + 1], points[at + 2], points[at + 3]);
        if (distance < best.distance) best = { unit, distance };
      }
    };
    // The nearest bounding box may not hold the nearest arc, but the distance to its arc bounds the second search.
    this.index.neighbors(x, y, 1, within).forEach(tryArc);
    this.index.neighbors(x, y, Infinity, best.distance).forEach(tryArc);
    return best.unit < 0 ? undefined : best;
  }
}
