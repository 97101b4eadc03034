// Makes borders that nearly coincide coincide exactly. Only unmatched edges are examined, so a clean map costs little,
// and a border that already matches is never changed.
import Flatbush from 'flatbush';
import { traceLoops } from './loops.js';
import type { Repairs } from './measurement.js';
import type { Mesh } from './mesh.js';
import { meanWidth, nearestShare, segmentDistance, signedArea } from './planar.js';
import { INDEX_HIT_STEPS } from './work-budget.js';

/** This callback receives each repair: its kind, a vertex at its position, and the rings involved. */
export type RepairLog = (kind: keyof Repairs, vertex: number, rings: number[]) => void;

export function repairBorders(mesh: Mesh, tolerance: number, log: RepairLog): void {
  if (tolerance === 0) return;
  // The closest matches are made first, so that a unit thinner than the tolerance keeps both its sides.
  let unmatched: UnmatchedVertices | undefined;
  for (const reach of [tolerance / 100, tolerance / 2, tolerance]) {
    for (const step of [snapVertices, splitAtJunctions]) {
      if (mesh.unmatched.length === 0) break;
      // Building the index is much of the work, so it is rebuilt only after a change.
      unmatched ??= unmatchedVertices(mesh);
      if (!step(mesh, unmatched, reach, log)) continue;
      mesh.match();
      unmatched = undefined;
    }
  }
  closeSlivers(mesh, tolerance, log);
}

interface UnmatchedVertices {
  vertices: number[];
  /** For each vertex, the rings whose unmatched edges meet there. */
  ringsAt: number[][];
  index: Flatbush;
}

function unmatchedVertices({ xy, from, to, ring, unmatched }: Mesh): UnmatchedVertices {
  const placeOf = new Int32Array(xy.length / 2).fill(-1);
  const vertices: number[] = [];
  const ringsAt: number[][] = [];
  const own = (vertex: number, owner: number): void => {
    if (placeOf[vertex] < 0) {
      placeOf[vertex] = vertices.push(vertex) - 1;
      ringsAt.push([owner]);
    } else if (ringsAt[placeOf[vertex]].at(-1) !== owner) ringsAt[placeOf[vertex]].push(owner);
  };
  for (const edge of unmatched) {
    own(from[edge], ring[edge]);
    own(to[edge], ring[edge]);
  }
  const index = new Flatbush(vertices.length);
  for (const vertex of vertices) index.add(xy[2 * vertex], xy[2 * vertex + 1]);
  index.finish();
  return { vertices, ringsAt: ringsAt, index };
}

/**
 * Merges close vertices, the closest first. Two vertices of one ring are never merged, as that would simplify a
 * detailed coast.
 */
function snapVertices(
  mesh: Mesh,
  { vertices, ringsAt, index }: UnmatchedVertices,
  reach: number,
  log: RepairLog,
): boolean {
  const { xy, from, to } = mesh;
  const apart = (a: number, b: number): number =>
    Math.hypot(xy[2 * vertices[a]] - xy[2 * vertices[b]], xy[2 * vertices[a] + 1] - xy[2 * vertices[b] + 1]);
  const shareNoRing = (a: number, b: number): boolean => {
    mesh.spend(INDEX_HIT_STEPS + ringsAt[a].length * ringsAt[b].length);
    return !ringsAt[a].some((owner) => ringsAt[b].includes(owner));
  };
  const pairs: { a: number; b: number; distance: number }[] = [];
  vertices.forEach((vertex, a) => {
    const [x, y] = [xy[2 * vertex], xy[2 * vertex + 1]];
    const near = index.search(x - reach, y - reach, x + reach, y + reach, (b) => b > a && shareNoRing(a, b));
    const found = near.map((b) => ({ a, b, distance: apart(a, b) }));
    // Many close vertices mean a detailed line alongside, and only the nearest few can correspond to this vertex.
    pairs.push(...found.sort((p, q) => p.distance - q.distance).slice(0, 6));
  });
  pairs.sort((p, q) => p.distance - q.distance);

  const parent = Int32Array.from(vertices.keys());
  const rootOf = (place: number): number => (parent[place] === place ? place : rootOf(parent[place]));
  let changed = false;
  for (const pair of pairs) {
    let [a, b] = [rootOf(pair.a), rootOf(pair.b)];
    if (apart(a, b) > reach || !shareNoRing(a, b)) continue;
    if (ringsAt[a].length < ringsAt[b].length) [a, b] = [b, a];
    parent[b] = a;
    ringsAt[a] = ringsAt[a].concat(ringsAt[b]);
    log('snapped_vertices', vertices[a], ringsAt[a]);
    changed = true;
  }
  if (!changed) return false;

  const moved = new Int32Array(xy.length / 2).fill(-1);
  for (const [place, vertex] of vertices.entries()) moved[vertex] = vertices[rootOf(place)];
  for (let edge = 0; edge < mesh.size; edge++) {
    if (moved[from[edge]] >= 0) from[edge] = moved[from[edge]];
    if (moved[to[edge]] >= 0) to[edge] = moved[to[edge]];
    if (from[edge] === to[edge]) mesh.remove(edge);
  }
  return true;
}

/**
 * Splits each edge at the vertices of other rings that lie beside it (T-junctions). A vertex splits at most one edge of
 * a ring.
 */
function splitAtJunctions(
  mesh: Mesh,
  { vertices, ringsAt, index }: UnmatchedVertices,
  reach: number,
  log: RepairLog,
): boolean {
  const { xy, ring } = mesh;
  const nearest = new Map<number, { edge: number; place: number; share: number; distance: number }>();
  for (const edge of mesh.unmatched) {
    const [ax, ay, bx, by] = mesh.ends(edge);
    const [west, south] = [Math.min(ax, bx) - reach, Math.min(ay, by) - reach];
    for (const place of index.search(west, south, Math.max(ax, bx) + reach, Math.max(ay, by) + reach)) {
      mesh.spend(INDEX_HIT_STEPS + ringsAt[place].length);
      const [x, y] = [xy[2 * vertices[place]], xy[2 * vertices[place] + 1]];
      const distance = segmentDistance(x, y, ax, ay, bx, by);
      if (distance > reach || ringsAt[place].includes(ring[edge])) continue;
      const share = nearestShare(x, y, ax, ay, bx, by);
      const key = ring[edge] * vertices.length + place;
      if (share > 0 && share < 1 && distance < (nearest.get(key)?.distance ?? Infinity)) {
        nearest.set(key, { edge, place, share, distance });
      }
    }
  }
  const junctions = [...nearest.values()].sort((p, q) => p.edge - q.edge || p.share - q.share);
  let rest = -1;
  junctions.forEach(({ edge, place }, at) => {
    const cut = junctions[at - 1]?.edge === edge ? rest : edge;
    rest = mesh.add(vertices[place], mesh.to[cut], ring[edge]);
    mesh.to[cut] = vertices[place];
    mesh.unmatched.push(rest);
    log('t_junctions', vertices[place], [ring[edge], ...ringsAt[place]]);
  });
  return junctions.length > 0;
}

/** Assigns each remaining thin gap or overlap to the ring that has most of its outline. */
function closeSlivers(mesh: Mesh, tolerance: number, log: RepairLog): void {
  for (const { edges, ring } of traceLoops(mesh, mesh.unmatched, 'right')) {
    if (meanWidth(ring) > tolerance / 2) continue;
    const shares = new Map<number, number>();
    for (const edge of edges) {
      const [ax, ay, bx, by] = mesh.ends(edge);
      shares.set(mesh.ring[edge], (shares.get(mesh.ring[edge]) ?? 0) + Math.hypot(bx - ax, by - ay));
    }
    const isIslet = shares.size === 1 && signedArea(ring) > 0;
    if (isIslet) continue;
    const [mainRing] = [...shares].reduce((most, share) => (share[1] > most[1] ? share : most));
    for (const edge of edges) {
      if (mesh.ring[edge] === mainRing) mesh.remove(edge);
      else {
        mesh.across[edge] = mainRing;
        mesh.repaired.add(edge);
      }
    }
    log('slivers', mesh.from[edges[0]], [...shares.keys()]);
  }
  mesh.match();
}
