// Draws the sections of a synthetic state, as Voronoi cells with wavy borders. Their sites are dense in the cities.

import { Delaunay } from 'd3-delaunay';
import { RingCollector } from '../../geography/map/collect.js';
import type { Polygons } from '../../geography/map/map-data.js';
import { growRegions } from './grow.js';

export type Uniform = () => number;
type Point = [number, number];

export interface SyntheticSections {
  /** One ring for each section, in metres rounded to a decimetre. */
  polygons: Polygons;
  /** Each section's site, in kilometres. */
  sites: Point[];
  /** The section at the centre of each city, in the order of `shares`. */
  centres: number[];
}

const FALSE_ORIGIN: Point = [500_000, 2_200_000];
const TURN = 2 * Math.PI;

/** Draws the sections. `shares` gives the fraction of all sections that lies in each large city. */
export function drawSections(sections: number, shares: number[], random: Uniform): SyntheticSections {
  const radius = 70 * (sections / 1500) ** 0.25;
  const waves = [2, 3, 4, 5, 7, 11].map((count) => ({
    count,
    height: (0.15 + 0.2 * random()) / count,
    phase: TURN * random(),
  }));
  const outline = (angle: number): number =>
    radius * waves.reduce((sum, { count, height, phase }) => sum + height * Math.sin(count * angle + phase), 1);
  const polar = (angle: number, distance: number): Point => [distance * Math.cos(angle), distance * Math.sin(angle)];
  const remoteness = ([x, y]: Point): number => Math.hypot(x, y) / outline(Math.atan2(y, x));

  const start = TURN * random();
  const towns = Math.ceil(Math.sqrt(sections) / 4);
  const rural = 1 - shares.reduce((sum, share) => sum + share);
  const places = [
    ...shares.map((share, city) => ({ share, angle: start + (TURN * city) / 3, out: city === 0 ? 0.3 : 0.6 })),
    ...Array.from({ length: towns }, () => ({
      share: (rural * 0.6 * random()) / towns,
      angle: TURN * random(),
      out: 0.85 * Math.sqrt(random()),
    })),
  ].map(({ share, angle, out }) => ({ share, centre: polar(angle, out * outline(angle)) }));

  let points: Point[] = [];
  for (const { share, centre } of places) {
    for (let left = Math.floor(share * sections); left > 0; left--) {
      const [x, y] = polar(TURN * random(), 0.24 * radius * Math.sqrt(share * -Math.log(1 - random())));
      points.push([centre[0] + x, centre[1] + y]);
    }
  }
  // Sites are also scattered outside the state, because their cells bound the cells along its border.
  for (let inside = points.length; inside < sections; ) {
    const point = polar(TURN * random(), 1.7 * radius * Math.sqrt(random()));
    points.push(point);
    if (remoteness(point) < 1) inside++;
  }
  const scattered = points.length;
  const outerSites = 12 + Math.ceil(Math.sqrt(sections));
  for (let site = 0; site < outerSites; site++)
    points.push(polar((TURN * site) / outerSites, radius * (2.1 + 0.05 * random())));

  let cells = cellsOf(points);
  for (let round = 0; round < 2; round++) {
    points = points.map((point, site) =>
      site < scattered ? centroidOf(cells.around(site).map(({ corner }) => corner)) : point,
    );
    cells = cellsOf(points);
  }

  const labels = Int32Array.from(points, (_, site) => (site < scattered ? -1 : 0));
  const first = cells.delaunay.find(...places[0].centre);
  const chosen = growRegions((site) => cells.delaunay.neighbors(site), labels, [
    { unit: first, label: 1, size: sections, cost: (site) => remoteness(points[site]) },
  ]);

  const rings = new RingCollector('demo');
  const salt = 1000 * random();
  chosen.forEach((site, section) => {
    const sides = cells.around(site);
    const ring = sides.flatMap(({ corner, beyond }, at) => {
      const apart = Math.hypot(points[site][0] - points[beyond][0], points[site][1] - points[beyond][1]);
      return [corner, ...wavyBorder(corner, sides[(at + 1) % sides.length].corner, apart, salt)];
    });
    rings.startRing(section, false);
    for (const point of [...ring, ring[0]]) {
      const [x, y] = point.map((km, axis) => Math.round(10 * (1000 * km + FALSE_ORIGIN[axis])) / 10);
      rings.add(x, y);
    }
  });
  const sites = chosen.map((site) => points[site]);
  const centres = shares.map((_, city) => {
    const distances = sites.map(([x, y]) => Math.hypot(x - places[city].centre[0], y - places[city].centre[1]));
    return distances.indexOf(distances.reduce((least, distance) => Math.min(least, distance)));
  });
  return { polygons: rings.finish(), sites, centres };
}

function centroidOf(points: Point[]): Point {
  const mean = (axis: number): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return [mean(0), mean(1)];
}

interface Cells {
  delaunay: Delaunay<Point>;
  /** Lists the corners of an inner site's cell in order, each with the site across the side that starts there. */
  around(site: number): { corner: Point; beyond: number }[];
}

/**
 * Builds the Voronoi cells. Each corner is moved towards the centroid of its triangle, so that no side is very short.
 */
function cellsOf(points: Point[]): Cells {
  const delaunay = Delaunay.from(points);
  const { triangles, halfedges, inedges } = delaunay;
  const { circumcenters } = delaunay.voronoi();
  const corners = Array.from({ length: triangles.length / 3 }, (_, triangle): Point => {
    const [x, y] = centroidOf([0, 1, 2].map((at) => points[triangles[3 * triangle + at]]));
    return [0.3 * x + 0.7 * circumcenters[2 * triangle], 0.3 * y + 0.7 * circumcenters[2 * triangle + 1]];
  });
  const next = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
  return {
    delaunay,
    around(site) {
      const sides = [];
      let edge = inedges[site];
      do {
        sides.push({ corner: corners[Math.floor(edge / 3)], beyond: triangles[next(next(edge))] });
        edge = halfedges[next(edge)];
      } while (edge >= 0 && edge !== inedges[site]);
      return sides;
    },
  };
}

/**
 * Returns three points that bend a straight side. They depend only on its ends, so the two sections that share the side
 * get the same points.
 */
function wavyBorder(from: Point, to: Point, room: number, salt: number): Point[] {
  if (from[0] > to[0]) return wavyBorder(to, from, room, salt).reverse();
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const amplitude = 0.13 * Math.min(1, room / Math.hypot(dx, dy));
  return [0.25, 0.5, 0.75].map((share) => {
    const off = amplitude * Math.sin(Math.PI * share) * Math.sin(salt + 7919 * (from[0] + to[1] * share));
    return [from[0] + share * dx - off * dy, from[1] + share * dy + off * dx];
  });
}
