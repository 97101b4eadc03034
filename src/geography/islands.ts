import Flatbush from 'flatbush';
import { LIMITS } from '../files/limits.js';
import { InputError } from '../model/errors.js';
import { type Adjacency, membersOf, piecesOf } from '../model/graph.js';
import { counted, listSome } from '../model/words.js';
import type { IslandLink } from './geometry/measurement.js';
import { METRES_PER_DEGREE } from './geometry/metric.js';
import { boxOf, segmentDistance } from './geometry/planar.js';
import { arcPoints, type Shapes, squeezeOf } from './shapes.js';

export interface Archipelago {
  /** The map, for messages. */
  file: string;
  ids: readonly string[];
  /** With the user's own links. */
  adjacency: Adjacency;
  shapes?: Shapes;
  /** Labels of the units that an island would rather be tied to, the dearest first: group, municipality, set. */
  preferences?: (ArrayLike<number> | undefined)[];
  /** Where the units that have no outline lie: `Survey.spots`. */
  spots?: readonly { kind: string; x: number; y: number; units: number[] }[];
}

/** The most points of an island's shore that are tried. */
const SHORE_POINTS = 400;

/**
 * Ties every piece of the territory to the mainland, its piece of most units. An island's link goes to the nearest
 * unit that shares its dearest label (-1 is no label): on the mainland, else on a larger island. Failing all labels
 * it goes to the nearest unit of the mainland.
 */
export function linkIslands({ file, ids, adjacency, shapes, preferences = [], spots = [] }: Archipelago): IslandLink[] {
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

  const squeeze = squeezeOf(shapes);
  const outlines = ids.map((): Float64Array[] => []);
  shapes.left.forEach((unit, arc) => {
    const points = Float64Array.from(arcPoints(shapes, arc), (value, at) => (at % 2 ? value : value * squeeze));
    outlines[unit].push(points);
    outlines[shapes.right[arc]]?.push(points);
  });
  for (const { kind, x, y, units } of spots) {
    const point = [(x * shapes.scale - shapes.origin[0]) * squeeze, y * shapes.scale - shapes.origin[1]];
    if (kind === 'no_area') outlines[units[0]].push(Float64Array.from([...point, ...point]));
  }

  const levels = [...preferences.filter((labels) => labels !== undefined), new Int32Array(ids.length)];
  const coasts = levels.map((labels) => {
    const byLabel = new Map<number, Coast>();
    for (const unit of mainland) coastOf(byLabel, labels[unit], true).add(unit, outlines[unit]);
    return byLabel;
  });
  return islands.map((units) => {
    let best = { island: units[0], mainland: mainland[0], distance: Infinity };
    const stride = Math.ceil(
      units.flatMap((unit) => outlines[unit]).reduce((sum, arc) => sum + arc.length, 0) / SHORE_POINTS,
    );
    for (let level = 0; level < levels.length && best.distance === Infinity; level++) {
      for (const island of units) {
        const coast = levels[level][island] < 0 ? undefined : coasts[level].get(levels[level][island]);
        if (!coast) continue;
        for (const [x, y] of shorePoints(outlines[island], stride)) {
          const found = coast.nearest(x, y, best.distance);
          if (found) best = { island, mainland: found.unit, distance: found.distance };
        }
      }
    }
    levels.forEach((labels, level) => {
      for (const unit of units) {
        const coast = coastOf(coasts[level], labels[unit], false);
        if (!coast.isMainland && labels[unit] >= 0) coast.add(unit, outlines[unit]);
      }
    });
    const unit = (shapes.degrees ? METRES_PER_DEGREE : 1) / shapes.scale;
    return { ...best, units: units.length, distance: Number.isFinite(best.distance) ? best.distance * unit : 0 };
  });
}

/** The middles of edges come first: at a corner, two units of the mainland may be equally near. */
function* shorePoints(arcs: Float64Array[], stride: number): Generator<[number, number]> {
  for (const share of [0.5, 0]) {
    for (const arc of arcs) {
      for (let at = 0; at + 2 < arc.length; at += 2 * stride) {
        yield [arc[at] + share * (arc[at + 2] - arc[at]), arc[at + 1] + share * (arc[at + 3] - arc[at + 1])];
      }
    }
  }
}

function coastOf(byLabel: Map<number, Coast>, label: number, isMainland: boolean): Coast {
  const coast = byLabel.get(label) ?? new Coast(isMainland);
  byLabel.set(label, coast);
  return coast;
}

/** The outlines of the units with one label, indexed when first searched. */
class Coast {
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
    // The nearest box need not hold the nearest arc, but it bounds the search.
    this.index.neighbors(x, y, 1, within).forEach(tryArc);
    this.index.neighbors(x, y, Infinity, best.distance).forEach(tryArc);
    return best.unit < 0 ? undefined : best;
  }
}
