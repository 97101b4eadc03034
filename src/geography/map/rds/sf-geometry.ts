// One geometry of an sf table. Its class names its type, as in c("XY", "POLYGON", "sfg"). A ring is a matrix with a
// row for each point, a polygon is a list of rings, and a multipolygon is a list of polygons.
import { arcThrough, type XY } from '../circular-arc.js';
import { damagedFeature, type RingCollector } from '../collect.js';
import { R_TYPE } from './serialization.js';
import type { RVector } from './vector.js';

const POLYGONS = ['POLYGON', 'TRIANGLE'];
const LISTS_OF_POLYGONS = ['MULTIPOLYGON', 'POLYHEDRALSURFACE', 'TIN'];
/** The members of these types each have a class of their own. */
const COLLECTIONS = ['GEOMETRYCOLLECTION', 'MULTISURFACE'];
/** Each level of a collection is parsed once more, so this limit also bounds the time. */
const MAX_NESTING = 4;

/** Adds the geometry's polygons to `rings`, and ignores points and lines. Returns whether it had circular arcs. */
export function addSfGeometry(file: string, geometry: RVector, feature: number, rings: RingCollector): boolean {
  const damaged = (): Error => damagedFeature(file, feature, 'is no well-formed sf geometry');
  let hasArcs = false;
  const membersOf = (list: RVector): Iterable<RVector> => {
    if (list.type !== R_TYPE.list) throw damaged();
    return list.items();
  };

  const addPoints = (matrix: RVector, isArc: boolean): void => {
    const dimensions = matrix.attribute('dim');
    const [rows, columns] = [dimensions?.number(0) ?? 0, dimensions?.number(1) ?? 0];
    if (!matrix.isNumeric || rows * columns !== matrix.length || (rows > 0 && columns < 2)) throw damaged();
    // R stores a matrix column by column: all x, then all y, then any z and m.
    const point = (row: number): XY => [matrix.number(row), matrix.number(rows + row)];
    if (!isArc) for (let row = 0; row < rows; row++) rings.add(matrix.number(row), matrix.number(rows + row));
    for (let row = 0; isArc && row + 2 < rows; row += 2) {
      hasArcs = true;
      for (const [x, y] of arcThrough(point(row), point(row + 1), point(row + 2))) rings.add(x, y);
    }
  };
  const addCurve = (curve: RVector): void => {
    const segments = curve.classes()[1] === 'COMPOUNDCURVE' ? membersOf(curve) : [curve];
    for (const segment of segments) addPoints(segment, segment.classes()[1] === 'CIRCULARSTRING');
  };
  const addPolygon = (polygon: RVector, isCurved: boolean): void => {
    let isHole = false;
    for (const ring of membersOf(polygon)) {
      rings.startRing(feature, isHole);
      if (isCurved) addCurve(ring);
      else addPoints(ring, false);
      isHole = true;
    }
  };
  const add = (member: RVector, nesting: number): void => {
    if (member.type === R_TYPE.null) return;
    const [, type, sfg] = member.classes();
    if (sfg !== 'sfg' || nesting > MAX_NESTING) throw damaged();
    if (POLYGONS.includes(type) || type === 'CURVEPOLYGON') addPolygon(member, type === 'CURVEPOLYGON');
    else if (LISTS_OF_POLYGONS.includes(type)) for (const polygon of membersOf(member)) addPolygon(polygon, false);
    else if (COLLECTIONS.includes(type)) for (const each of membersOf(member)) add(each, nesting + 1);
  };
  add(geometry, 0);
  return hasArcs;
}
