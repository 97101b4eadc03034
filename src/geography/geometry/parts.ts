// Finds the separate parts of each section that has several, and what each part borders.
import { DisjointSets } from '../../model/disjoint-sets.js';
import type { Parts } from '../../model/map-details.js';
import type { Mesh } from './mesh.js';
import { signedArea } from './planar.js';
import { enclosingRings } from './ring-index.js';
import type { Rings } from './rings.js';

export function findParts(mesh: Mesh, { points, unitOf, isHole }: Rings, ringsOf: number[][]): Parts {
  const divided = ringsOf.filter((own) => own.length > 1 && own.filter((ring) => !isHole[ring]).length > 1);
  const parts: Parts = { sectionOf: [], borders: [] };
  if (divided.length === 0) return parts;

  const joined = new DisjointSets(points.length);
  for (const own of divided) {
    enclosingRings(
      own.map((ring) => points[ring]),
      mesh.spend,
    ).forEach((around, place) => {
      if (isHole[own[place]] && around.length > 0) joined.join(own[place], own[around[0]]);
    });
  }
  const { ring, across } = mesh;
  for (let edge = 0; edge < mesh.size; edge++) {
    if (across[edge] >= 0 && unitOf[ring[edge]] === unitOf[across[edge]]) joined.join(ring[edge], across[edge]);
  }

  // A section's largest part has the section's own number, and its others are numbered after all sections.
  const partOf = Int32Array.from(unitOf);
  const isDivided = new Uint8Array(ringsOf.length);
  for (const own of divided) {
    const numbers = new Map<number, number>();
    const bySize = own.map((each) => ({ each, area: signedArea(points[each]) })).sort((a, b) => b.area - a.area);
    for (const { each } of bySize) {
      const [root, unit] = [joined.find(each), unitOf[each]];
      if (!numbers.has(root))
        numbers.set(root, numbers.size === 0 ? unit : ringsOf.length + parts.sectionOf.push(unit) - 1);
      partOf[each] = numbers.get(root) as number;
      isDivided[unit] = Number(numbers.size > 1);
    }
  }
  const seen = new Set<number>();
  for (let edge = 0; edge < mesh.size; edge++) {
    if (across[edge] < 0 || !(isDivided[unitOf[ring[edge]]] || isDivided[unitOf[across[edge]]])) continue;
    const [first, second] = [partOf[ring[edge]], partOf[across[edge]]];
    if (first !== second && seen.size < seen.add(first * 2 ** 26 + second).size) parts.borders.push([first, second]);
  }
  return parts;
}
