import { piecesOf } from '../../model/graph.js';
import { counted, listSome } from '../../model/words.js';
import type { Overlap } from './defects.js';
import type { Measurement, Spot } from './measurement.js';

export function describeCopies(ids: string[]): string {
  return `${counted(ids.length, 'section is', 'sections are')} stored twice, whole or in part (${listSome(ids)}). Each copy after the first is left out.`;
}

/**
 * The arguments are the ids of the units that have a duplicate ring, a hole outside its shell, and parts that overlap.
 */
export function partWarnings(copied: string[], renested: string[], selfOverlapping: string[]): string[] {
  const units = (ids: string[]): string => `${counted(ids.length, 'unit')} (${listSome(ids)})`;
  return [
    copied.length > 0 && describeCopies(copied),
    renested.length > 0 && `in ${units(renested)} a hole lies outside its shell, so holes were found by their nesting.`,
    selfOverlapping.length > 0 &&
      `the parts of ${units(selfOverlapping)} overlap, and that area counts twice. Dissolve them in a GIS.`,
  ].filter((warning) => warning !== false);
}

/** Warns where the measured map looks wrong. Real maps have a few lakes, islands and thin overlaps, so those pass. */
export function geometryWarnings(
  ids: readonly string[],
  graph: Measurement['graph'],
  spots: Spot[],
  overlaps: Overlap[],
  snap: number,
): string[] {
  const warnings: string[] = [];
  const named = (found: Spot[], word = ''): string =>
    listSome(found.map(({ units }) => units.map((unit) => ids[unit]).join(word)));
  const ofKind = (kind: Spot['kind']): Spot[] => spots.filter((spot) => spot.kind === kind);
  const raise = `raise \`snap\`, now ${Number(snap.toPrecision(3))}`;

  const pieces = piecesOf(graph).count;
  if (pieces > Math.min(10, 1 + ids.length / 5)) {
    warnings.push(`the territory is in ${counted(pieces, 'piece')}. Unless they are islands, ${raise}.`);
  }
  const gaps = ofKind('gap').filter(({ units }) => units.length > 1).length;
  if (gaps > 3 + ids.length / 10) {
    warnings.push(`${counted(gaps, 'gap')} between units count as perimeter. Unless they are lakes, ${raise}.`);
  }
  const share = ({ units, length }: Overlap): number => length / graph.perimeter[units[0]];
  const onTop = overlaps.filter((overlap) => share(overlap) > 0.9);
  if (onTop.length > 0) {
    warnings.push(
      `${counted(onTop.length, 'unit lies', 'units lie')} on top of another (${named(onTop, ' on ')}). ` +
        'Their area counts twice: delete the copy, or cut a hole in the unit beneath.',
    );
  }
  const partly = new Map(
    overlaps
      .filter((overlap) => share(overlap) > 0.05 && share(overlap) <= 0.9)
      .map((overlap) => [overlap.units.toSorted().join(), overlap]),
  );
  if (partly.size > 0) {
    warnings.push(
      `${counted(partly.size, 'pair of units overlaps', 'pairs of units overlap')} ` +
        `(${named([...partly.values()], ' and ')}). They count as neighbours. Mend the map, or ${raise}.`,
    );
  }
  const crossings = ofKind('crossing');
  if (crossings.length > 0) {
    warnings.push(
      `the outline of ${counted(crossings.length, 'unit')} crosses itself (${named(crossings)}), so its area is ` +
        'too small. Mend it in a GIS (in QGIS, "Fix geometries").',
    );
  }
  const flat = ofKind('no_area');
  if (flat.length > 0) {
    warnings.push(
      `${counted(flat.length, 'unit has', 'units have')} no area (${named(flat)}), and will be linked to the ` +
        'nearest unit. If the outline is flat or crosses itself, draw it again.',
    );
  }
  return warnings;
}
