// Reads the geometry of a shapefile, following ESRI's technical description of 1998.
import { InputError } from '../../model/errors.js';
import { enclosingRings } from '../geometry/ring-index.js';
import { type WorkBudget, workBudgetFor } from '../geometry/work-budget.js';
import { checkFeatureCount, damagedFeature, RingCollector } from './collect.js';
import type { Polygons } from './map-data.js';

export const SHP_HEADER = 100;
/** The codes of Polygon, PolygonZ and PolygonM. The last two only add values after the points. */
const POLYGON_TYPES = [5, 15, 25];
const MULTIPATCH = 31;
const NULL_SHAPE = Buffer.alloc(4);

export const isShp = (bytes: Buffer): boolean => bytes.length >= SHP_HEADER && bytes.readInt32BE(0) === 9994;
export const holdsPolygons = (bytes: Buffer): boolean => isShp(bytes) && POLYGON_TYPES.includes(bytes.readInt32LE(32));

/**
 * The records that the .shx index lists, or undefined if the index does not fit this file. An edit leaves old records
 * in the .shp and appends new ones, so only the index tells which records count, and in what order.
 */
export function indexedRecords(bytes: Buffer, index: Buffer): Buffer[] | undefined {
  if (!isShp(index)) return undefined;
  const records: Buffer[] = [];
  const declared = 2 * index.readUInt32BE(24);
  const last = (declared > SHP_HEADER ? Math.min(declared, index.length) : index.length) - 8;
  let total = 0;
  for (let entry = SHP_HEADER; entry <= last; entry += 8) {
    const [at, length] = [2 * index.readUInt32BE(entry), 2 * index.readUInt32BE(entry + 4)];
    if (at === 0 && length === 0) {
      records.push(NULL_SHAPE);
      continue;
    }
    if (at < SHP_HEADER || at + 12 > bytes.length) return undefined;
    // Some writers count the record's header into the index's length.
    const ownLength = 2 * bytes.readUInt32BE(at + 4);
    total += ownLength;
    if ((ownLength !== length && ownLength + 8 !== length) || at + 8 + ownLength > bytes.length || total > bytes.length)
      return undefined;
    records.push(bytes.subarray(at + 8, at + 8 + ownLength));
  }
  return records;
}

/** The records in the file's order, or in the order of their numbers if those are a permutation of 1 to n. */
export function scannedRecords(file: string, bytes: Buffer): Buffer[] {
  const declared = 2 * bytes.readUInt32BE(24);
  const end = declared > SHP_HEADER ? Math.min(declared, bytes.length) : bytes.length;
  const found: { number: number; record: Buffer }[] = [];
  for (let at = SHP_HEADER, next = 0; at < end; at = next) {
    next = at + 12 > bytes.length ? Infinity : at + 8 + 2 * bytes.readUInt32BE(at + 4);
    if (next > bytes.length) {
      throw new InputError(
        `${file}: it is cut short in record ${found.length + 1}, or was edited and needs its own .shx. Copy both again.`,
      );
    }
    checkFeatureCount(file, found.push({ number: bytes.readInt32BE(at), record: bytes.subarray(at + 8, next) }));
  }
  const sorted = found.toSorted((a, b) => a.number - b.number);
  return (sorted.every(({ number }, place) => number === place + 1) ? sorted : found).map(({ record }) => record);
}

export function checkShp(file: string, bytes: Buffer): void {
  if (!isShp(bytes)) throw new InputError(`${file}: this is no shapefile, or its start is lost. Copy it again.`);
  if (holdsPolygons(bytes)) return;
  const held = bytes.readInt32LE(32) === MULTIPATCH ? '3D surfaces' : 'points or lines';
  throw new InputError(`${file}: this shapefile holds ${held}. Name the layer with the sections' polygons.`);
}

export function readRecords(file: string, records: Buffer[], deleted: ReadonlySet<number>): Polygons {
  checkFeatureCount(file, records.length - deleted.size);
  const rings = new RingCollector(file);
  let features = 0;
  for (const [place, record] of records.entries()) {
    if (deleted.has(place)) continue;
    if (!readRecord(record, features++, rings)) throw damagedFeature(file, place, 'is no well-formed polygon');
  }
  const polygons = rings.finish();
  markHoles(polygons, workBudgetFor(file, polygons.xy.length / 2));
  return polygons;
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

/** The format marks holes by their winding, but many writers get that wrong. So holes are found by nesting. */
function markHoles({ xy, starts, featureOf, isHole }: Polygons, spend: WorkBudget): void {
  for (let first = 0, end = 0; first < featureOf.length; first = end) {
    const rings: Float64Array[] = [];
    for (; featureOf[end] === featureOf[first]; end++) rings.push(xy.subarray(2 * starts[end], 2 * starts[end + 1]));
    for (const [place, around] of enclosingRings(rings, spend).entries()) isHole[first + place] = around.length % 2;
  }
}
