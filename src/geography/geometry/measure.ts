// The model needs each unit's area and perimeter, and the length of border that it shares with each neighbour. Real
// maps do not give these directly: neighbours' outlines differ by rounding, and rings can be unclosed, duplicated or
// overlapping. This file runs the stages in order. It cleans the rings, matches their edges in a mesh, repairs the
// edges that nearly match, measures the result, and reports the defects that are left.
import { InputError } from '../../model/errors.js';
import { adjacencyOf, type Border, membersOf, piecesOf } from '../../model/graph.js';
import { counted, listSome } from '../../model/words.js';
import { isGeographic } from '../crs/systems.js';
import type { DualGraph, MapData, Polygons } from '../map/map-data.js';
import type { Shapes } from '../shapes.js';
import { joinAcrossAntimeridian } from './antimeridian.js';
import { arcsOf } from './arcs.js';
import { measureBorders } from './borders.js';
import { decideDegrees, defaultTolerance, roundingStep } from './coordinates.js';
import { findCrossings, findGaps, findOverlaps, findSelfOverlappingUnits, overlapBorders } from './defects.js';
import { dropRepeatedRings, findHolesByNesting } from './duplicate-rings.js';
import type { Measurement, MeasureOptions, Repairs, Spot } from './measurement.js';
import { Mesh } from './mesh.js';
import { globe, PLANE } from './metric.js';
import { findParts } from './parts.js';
import { boxOf } from './planar.js';
import { repairBorders } from './repair.js';
import { cleanRings } from './rings.js';
import { geometryWarnings, partWarnings } from './warnings.js';
import { workBudgetFor } from './work-budget.js';

/** The positions of at most this many repairs are kept, because some maps need a repair at every vertex. */
const MAX_LOCATED_REPAIRS = 20_000;

/** Merges a map's features into units, repairs their borders, and measures them. */
export async function measure(map: MapData, options: MeasureOptions): Promise<Measurement> {
  const { file, geometry } = map;
  if (geometry.kind === 'graph') return measureGraph(file, geometry, options);
  const drawn = new Set(geometry.featureOf.map((feature) => options.unitOf[feature]));
  const blank = options.ids.filter((_, unit) => !drawn.has(unit));
  if (blank.length > 0) {
    throw new InputError(
      `${file}: ${counted(blank.length, 'unit has', 'units have')} a null or empty geometry, or one that is no ` +
        `polygon (${listSome(blank)}). Draw or delete ${blank.length > 1 ? 'them' : 'it'}.`,
    );
  }
  const { coordinates } = options;
  const step = roundingStep(geometry.xy);
  const joined = coordinates === 'projected' ? undefined : joinAcrossAntimeridian(geometry);
  const polygons = joined?.polygons ?? geometry;
  const box = boxOf(polygons.xy);
  const { degrees, warning } = decideDegrees(
    file,
    box,
    step,
    joined ? 'degrees' : coordinates,
    isGeographic(geometry.crs ?? ''),
  );
  const measured = measurePolygons(file, polygons, options, degrees ? await globe(box) : PLANE);
  if (joined) measured.shapes.seam = joined.seam;
  if (warning) measured.warnings.unshift(`${file}: ${warning}`);
  return measured;
}

export function measurePolygons(
  file: string,
  polygons: Polygons,
  options: MeasureOptions,
  metric = PLANE,
): Measurement & { shapes: Shapes } {
  const { ids, unitOf } = options;
  const [east, up] = metric.stretch;
  const repairs = noRepairs(options);
  const spend = workBudgetFor(file, polygons.xy.length / 2);
  const renested = findHolesByNesting(polygons, spend).flatMap((feature) => ids[unitOf[feature]] ?? []);
  const rings = cleanRings(polygons, unitOf, metric.stretch, repairs);
  const copied = dropRepeatedRings(rings, membersOf(rings.unitOf, ids.length), spend);
  const area = new Float64Array(ids.length);
  rings.points.forEach((points, ring) => {
    area[rings.unitOf[ring]] += (rings.isHole[ring] ? -1 : 1) * metric.area(points);
  });
  const width = typicalWidth(file, area);
  const rounding = roundingStep(polygons.xy);
  const [stepX, stepY] = polygons.step ?? [rounding, rounding];
  const snap = options.snap ?? defaultTolerance([stepX * east, stepY * up], polygons.step !== undefined, width);
  if (snap > width / 2) {
    throw new InputError(
      `${file}: \`snap: ${snap}\` would swallow whole units, which are about ${Number(width.toPrecision(2))} across. ` +
        'Give less than half of that.',
    );
  }

  const mesh = new Mesh(rings, spend);
  const repairedAt: Spot[] = [];
  repairBorders(mesh, snap, (kind, vertex, involved) => {
    repairs[kind]++;
    if (repairedAt.length === MAX_LOCATED_REPAIRS) return;
    const units = [...new Set(involved.map((ring) => rings.unitOf[ring]))];
    repairedAt.push({ kind: 'repair', x: mesh.xy[2 * vertex], y: mesh.xy[2 * vertex + 1], units });
  });
  const { perimeter, borders } = measureBorders(mesh, rings.unitOf, ids.length, metric, snap);
  const overlaps = findOverlaps(mesh, rings, Math.max(snap, width * 1e-6));
  const spots = [overlaps, findCrossings(mesh, rings, snap), findGaps(mesh, rings), repairedAt]
    .flat()
    .map(({ kind, x, y, units }): Spot => ({ kind, x: x / east, y: y / up, units }));

  // A unit that rounding has flattened still holds people. It is measured as a tiny square, so that its compactness is
  // defined.
  const nominalWidth = width / 1000;
  polygons.featureOf.forEach((feature, ring) => {
    const unit = unitOf[feature];
    if (unit < 0 || (area[unit] > 0 && perimeter[unit] > 0)) return;
    area[unit] = Math.max(area[unit], nominalWidth ** 2);
    perimeter[unit] ||= 4 * nominalWidth;
    const at = 2 * polygons.starts[ring];
    spots.push({ kind: 'no_area', x: polygons.xy[at], y: polygons.xy[at + 1], units: [unit] });
  });

  const graph = { area, perimeter, ...adjacencyOf(ids.length, borders.concat(overlapBorders(overlaps))) };
  const degrees = metric !== PLANE;
  const ringsOf = membersOf(rings.unitOf, ids.length);
  const parts = findParts(mesh, rings, ringsOf);
  const selfOverlapping = findSelfOverlappingUnits(mesh, rings, ringsOf, Math.max(snap, width * 1e-6));
  const warnings = [
    ...partWarnings(
      copied.map((unit) => ids[unit]),
      renested,
      selfOverlapping.map((unit) => ids[unit]),
    ),
    ...geometryWarnings(ids, graph, spots, overlaps, snap),
  ];
  return {
    graph,
    parts,
    shapes: { degrees, crs: polygons.crs, ...arcsOf(mesh, rings.unitOf, boxOf(polygons.xy), metric.stretch, snap) },
    survey: { coordinates: degrees ? 'degrees' : 'projected', snap, repairs, spots },
    warnings: warnings.map((warning) => `${file}: ${warning}`),
  };
}

/** The side of a square as large as the median unit. */
function typicalWidth(file: string, area: Float64Array): number {
  const sizes = area.filter((size) => size > 0).sort();
  if (sizes.length === 0) throw new InputError(`${file}: none of its polygons has any area. Export the map again.`);
  return Math.sqrt(sizes[(sizes.length - 1) >> 1]);
}

function measureGraph(file: string, nodes: DualGraph, options: MeasureOptions): Measurement {
  const { ids, unitOf } = options;
  const [area, perimeter] = [new Float64Array(ids.length), new Float64Array(ids.length)];
  for (let node = 0; node < unitOf.length; node++) {
    if (unitOf[node] < 0) continue;
    area[unitOf[node]] += nodes.area[node];
    perimeter[unitOf[node]] += nodes.perimeter[node];
  }
  const borders = nodes.borders
    .map(([first, second, length]): Border => [unitOf[first], unitOf[second], length])
    .filter(([first, second]) => first >= 0 && second >= 0);
  for (const [first, second, length] of borders) if (first === second) perimeter[first] -= 2 * length;

  // A graph with queen adjacency also joins units that only meet at a corner, which the model does not count as
  // neighbours.
  const between = borders.filter(([first, second]) => first !== second);
  const isBorder = ([first, second, length]: Border): boolean =>
    length > 1e-9 * Math.min(perimeter[first], perimeter[second]);
  const realBorders = between.filter(isBorder);
  const linked = (options.links ?? []).map(([first, second]): Border => [first, second, 0]);
  const { count, pieceOf } = piecesOf(adjacencyOf(ids.length, [...realBorders, ...linked]));
  const sizes = membersOf(pieceOf, count).map(({ length }) => length);
  const corners = between.filter((border) => !isBorder(border));
  const kept = corners.filter(([first, second]) => pieceOf[first] !== pieceOf[second]);
  const cornerLinks = kept.map(([first, second]) => {
    const [island, mainland] = sizes[pieceOf[first]] < sizes[pieceOf[second]] ? [first, second] : [second, first];
    return { island, mainland, units: sizes[pieceOf[island]], distance: 0 };
  });
  const dropped = counted(corners.length - kept.length, 'edge of length 0 is', 'edges of length 0 are');
  return {
    graph: { area, perimeter, ...adjacencyOf(ids.length, [...realBorders, ...kept]) },
    cornerLinks,
    survey: { coordinates: 'graph', snap: 0, repairs: noRepairs(options), spots: [] },
    warnings:
      corners.length > kept.length
        ? [`${file}: ${dropped} left out, since touching at a point makes no neighbours. \`links\` can keep a pair.`]
        : [],
  };
}

function noRepairs({ ids, unitOf }: MeasureOptions): Repairs {
  const merged_features = Array.from(unitOf).filter((unit) => unit >= 0).length - ids.length;
  return {
    unclosed_rings: 0,
    empty_rings: 0,
    spikes: 0,
    snapped_vertices: 0,
    t_junctions: 0,
    slivers: 0,
    merged_features,
  };
}
