// INE published the districts of 2023 as polygons, not as lists of sections. This file measures how much of each
// section lies in each district. The two maps were drawn in different years and their borders do not quite meet, so a
// single point of a section could fall in a sliver, or on an islet that the other map lacks. Polygon clipping fails on
// invalid rings. Instead, horizontal lines are laid across each polygon of a section, and the lengths that they have in
// each district are added up.

import Flatbush from 'flatbush';
import { boxOf, segmentDistance } from '../../geography/geometry/planar.js';
import type { Polygons } from '../../geography/map/map-data.js';

/** A shell and its holes. Each ring is x, y, x, y, … */
export type Polygon = Float64Array[];

/** The number of lines across a polygon. Few are enough where no district's border comes near it. */
const LINES = { nearBorder: 24, inside: 2 };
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
  const edges: Edge[] = [];
  for (const ring of rings) {
    for (let to = 0, from = ring.length - 2; to < ring.length; from = to, to += 2) {
      edges.push([ring[from], ring[from + 1], ring[to], ring[to + 1], owner]);
    }
  }
  return edges;
}

interface Stretch {
  west: number;
  east: number;
  owner: number;
}

/** Returns the stretches of the horizontal line at `y` that lie inside each owner, by the even-odd rule. */
function stretchesAt(edges: Edge[], y: number): Stretch[] {
  const crossings: { x: number; owner: number }[] = [];
  for (const edge of edges) {
    if (edge[1] > y === edge[3] > y) continue;
    crossings.push({ x: edge[0] + ((y - edge[1]) / (edge[3] - edge[1])) * (edge[2] - edge[0]), owner: edge[4] });
  }
  crossings.sort((first, second) => first.owner - second.owner || first.x - second.x);
  const stretches: Stretch[] = [];
  for (let at = 1; at < crossings.length; at += 2) {
    stretches.push({ west: crossings[at - 1].x, east: crossings[at].x, owner: crossings[at].owner });
  }
  return stretches;
}

/** The polygons of a plan's districts, indexed for measuring sections against them. */
export class DistrictOverlay {
  private readonly edges: Edge[];
  private readonly districtOf: number[];
  private readonly strips = Array.from({ length: STRIPS + 1 }, (): Edge[] => []);
  private readonly index: Flatbush;

  constructor(private readonly districts: Polygon[][]) {
    // Each polygon owns its edges. Under the even-odd rule, a district that is stored twice would otherwise vanish.
    this.districtOf = districts.flatMap((polygons, district) => polygons.map(() => district));
    this.edges = districts.flat().flatMap((polygon, owner) => edgesOf(polygon, owner));
    this.index = new Flatbush(this.edges.length);
    for (const [x0, y0, x1, y1] of this.edges) this.index.add(...boxOf([x0, y0, x1, y1]));
    this.index.finish();
    for (const edge of this.edges) {
      const [first, last] = [Math.min(edge[1], edge[3]), Math.max(edge[1], edge[3])].map((y) => this.stripAt(y));
      for (let strip = first; strip <= last; strip++) this.strips[strip].push(edge);
    }
  }

  private stripAt(y: number): number {
    return Math.floor((STRIPS * (y - this.index.minY)) / (this.index.maxY - this.index.minY));
  }

  /** Estimates the share of a section's area that lies in each district. */
  sharesOf(section: Polygon[]): number[] {
    const areas = this.districts.map(() => 0);
    let total = 0;
    for (const polygon of section) {
      const edges = edgesOf(polygon, 0);
      const [west, south, east, north] = boxOf(polygon[0]);
      const lines = this.index.search(west, south, east, north).length > 0 ? LINES.nearBorder : LINES.inside;
      const spacing = (north - south) / lines;
      for (let line = 0; line < lines; line++) {
        const y = south + (line + 0.5) * spacing;
        const covers = stretchesAt(this.strips[this.stripAt(y)] ?? [], y);
        for (const own of stretchesAt(edges, y)) {
          total += (own.east - own.west) * spacing;
          for (const cover of covers) {
            areas[this.districtOf[cover.owner]] +=
              Math.max(0, Math.min(own.east, cover.east) - Math.max(own.west, cover.west)) * spacing;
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
    for (const [x0, y0, x1, y1, owner] of this.edges) {
      const distance = segmentDistance((west + east) / 2, (south + north) / 2, x0, y0, x1, y1);
      if (distance < nearest.distance) nearest = { district: this.districtOf[owner], distance };
    }
    return nearest.district;
  }
}
