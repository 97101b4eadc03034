// The geometry of a shapefile, after ESRI's technical description of 1998. The .shx is not needed.
import { InputError } from '../../model/errors.js';
import { type Effort, effortFor } from '../geometry/effort.js';
import { enclosingRings } from '../geometry/ring-index.js';
import { checkFeatureCount, damagedFeature, RingCollector } from './collect.js';
import type { Polygons } from './map-data.js';

export const SHP_HEADER = 100;
/** Polygon, PolygonZ and PolygonM: the last two only add values after the points. */
const POLYGON_TYPES = [5, 15, 25];

export const isShp = (bytes: Buffer): boolean => bytes.length >= SHP_HEADER && bytes.readInt32BE(0) === 9994;
export const holdsPolygons = (bytes: Buffer): boolean => isShp(bytes) && POLYGON_TYPES.includes(bytes.readInt32LE(32));

export function readShp(
  file: string,
  bytes: Buffer,
  deleted: ReadonlySet<number>,
): { records: number; polygons: Polygons } {
  if (!isShp(bytes)) throw new InputError(`${file}: this is no shapefile, or its start is lost. Copy it again.`);
  if (!holdsPolygons(bytes)) {
    throw new InputError(`${file}: this shapefile holds points or lines. Name the layer with the sections' polygons.`);
  }
  const rings = new RingCollector(file);
  const declared = 2 * bytes.readUInt32BE(24);
  const end = declared > SHP_HEADER ? Math.min(declared, bytes.length) : bytes.length;
  let [records, features] = [0, 0];
  for (let at = SHP_HEADER; at < end; records++) {
    const next = at + 12 > bytes.length ? Infinity : at + 8 + 2 * bytes.readUInt32BE(at + 4);
    if (next > bytes.length) throw new InputError(`${file}: it is cut short in record ${records + 1}. Copy it again.`);
    const record = bytes.subarray(at + 8, next);
    at = next;
    if (deleted.has(records)) continue;
    checkFeatureCount(file, features + 1);
    if (!readRecord(record, features++, rings)) throw damagedFeature(file, records, 'is no well-formed polygon');
  }
  checkFeatureCount(file, features);
  const polygons = rings.finish();
  markHoles(polygons, effortFor(file, polygons.xy.length / 2));
  return { records, polygons };
}

function readRecord(record: Buffer, feature: number, rings: RingCollector): boolean {
  if (record.length >= 4 && record.readInt32LE(0) === 0) return true;
  if (record.length < 44 || !POLYGON_TYPES.includes(record.readInt32LE(0))) return false;
  const [parts, points] = [record.readUInt32LE(36), record.readUInt32LE(40)];
  const first = 44 + 4 * parts;
  if (first + 16 * points > record.length) return false;
  for (let part = 0; part < parts; part++) {
    const start = record.readUInt32LE(44 + 4 * part);
    const stop = part + 1 < parts ? record.readUInt32LE(48 + 4 * part) : points;
    if (start > stop || stop > points) return false;
    rings.startRing(feature, false);
    for (let at = first + 16 * start; at < first + 16 * stop; at += 16) {
      rings.add(record.readDoubleLE(at), record.readDoubleLE(at + 8));
    }
  }
  return true;
}

/** The format marks holes by their winding, which many writers get wrong. Nesting does not mislead. */
function markHoles({ xy, starts, featureOf, isHole }: Polygons, spend: Effort): void {
  for (let first = 0, end = 0; first < featureOf.length; first = end) {
    const rings: Float64Array[] = [];
    for (; featureOf[end] === featureOf[first]; end++) rings.push(xy.subarray(2 * starts[end], 2 * starts[end + 1]));
    for (const [place, around] of enclosingRings(rings, spend).entries()) isHole[first + place] = around.length % 2;
  }
}
