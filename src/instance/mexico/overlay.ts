// INE published the districts of 2023 as polygons, not as lists of sections. This file measures how much of each
// section lies in each district. The two maps were drawn in different years and their borders do not quite meet, so a
// single point of a section could fall in a sliver, or on an islet that the other map lacks. Polygon clipping fails on
// invalid rings. Instead, horizontal lines are laid across each polygon of a section, and the lengths that they have in
// each district are added up.

import { boxOf, segmentDistance } from '../../geography/geometry/planar.js';
import type { Polygons } from '../../geography/map/map-data.js';

/** A shell and its holes. Each ring is x, y, x, y, … */
export type Polygon = Float64Array[];

const LINES_PER_POLYGON = 24;
/** The districts' edges are filed in so many horizontal strips. */
const STRIPS = 4096;

/** Returns the polygons of each of `count` units. `unitOf` gives each feature's unit, or -1 to leave it out. */
export function polygonsOf({ xy, starts, featureOf, isHole }: Polygons, unitOf: number[], count: number): Polygon[][] {
  const polygons = Array.from({ length: count }, (): Polygon[] => []);
  featureOf.forEach((feature, at) => {
    const [own, ring] = [polygons[unitOf[feature]], xy.subarray(2 * starts[at], 2 * starts[at + 1])];
    if (isHole[at]) own?.at(-1)?.push(ring);
    else own?.push([ring]);
  });
  return polygons;
}

type Edge = [x0: number, y0: number, x1: number, y1: number, owner: number];

function edgesOf(rings: Float64Array[], owner: number): Edge[] {
  return rings.flatMap((ring) =>
    Array.from({ length: ring.length / 2 }, (_, point): Edge => {
      const [from, to] = [2 * point, (2 * point + 2) % ring.length];
      return [ring[from], ring[from + 1], ring[to], ring[to + 1], owner];
    }),
  );
}

/** Returns the stretches of the horizontal line at `y` that lie inside each owner, by the even-odd rule. */
function stretchesAt(edges: Edge[], y: number): { west: number; east: number; owner: number }[] {
  const crossings = edges
    .filter((edge) => edge[1] > y !== edge[3] > y)
    .map(([x0, y0, x1, y1, owner]) => ({ x: x0 + ((y - y0) / (y1 - y0)) * (x1 - x0), owner }))
    .sort((first, second) => first.owner - second.owner || first.x - second.x);
  return crossings.flatMap(({ x, owner }, at) => (at % 2 ? { west: crossings[at - 1].x, east: x, owner } : []));
}

/** The polygons of a plan's districts, indexed for measuring sections against them. */
export class DistrictOverlay {
  private readonly edges: Edge[];
  private readonly strips = Array.from({ length: STRIPS + 1 }, (): Edge[] => []);
  private readonly south: number;
  private readonly height: number;

  constructor(private readonly districts: Polygon[][]) {
    this.edges = districts.flatMap((polygons, district) => edgesOf(polygons.flat(), district));
    const [, south, , north] = boxOf(this.edges.flatMap((edge) => edge.slice(0, 2)));
    [this.south, this.height] = [south, north - south];
    for (const edge of this.edges) {
      const [first, last] = [Math.min(edge[1], edge[3]), Math.max(edge[1], edge[3])].map((y) => this.stripAt(y));
      for (let strip = first; strip <= last; strip++) this.strips[strip].push(edge);
    }
  }

  private stripAt(y: number): number {
    return Math.floor((STRIPS * (y - this.south)) / this.height);
  }

  /** Estimates the share of a section's area that lies in each district. */
  sharesOf(section: Polygon[]): number[] {
    const areas = this.districts.map(() => 0);
    let total = 0;
    for (const polygon of section) {
      const edges = edgesOf(polygon, 0);
      const [, south, , north] = boxOf(polygon[0]);
      const spacing = (north - south) / LINES_PER_POLYGON;
      for (let line = 0; line < LINES_PER_POLYGON; line++) {
        const y = south + (line + 0.5) * spacing;
        const covers = stretchesAt(this.strips[this.stripAt(y)] ?? [], y);
        for (const { west, east } of stretchesAt(edges, y)) {
          total += (east - west) * spacing;
          for (const cover of covers) {
            areas[cover.owner] += Math.max(0, Math.min(east, cover.east) - Math.max(west, cover.west)) * spacing;
          }
        }
      }
    }
    return areas.map((area) => (total > 0 ? area / total : 0));
  }

  /** Returns the district whose outline is nearest to the middle of a section's first polygon. */
  nearestTo(section: Polygon[]): number {
    const [west, south, east, north] = boxOf(section[0][0]);
    let nearest = { district: 0, distance: Infinity };
    for (const [x0, y0, x1, y1, district] of this.edges) {
      const distance = segmentDistance((west + east) / 2, (south + north) / 2, x0, y0, x1, y1);
      if (distance < nearest.distance) nearest = { district, distance };
    }
    return nearest.district;
  }
}
