// Reads a GeoPackage's geometries, each a header followed by well-known binary (OGC 12-128, 2.1.3 and annex F.1).
import { LIMITS } from '../../../files/limits.js';
import { arcThrough, type XY } from '../circular-arc.js';
import { damagedFeature, type RingCollector } from '../collect.js';

const [POINT, LINE, POLYGON, ARCS, COMPOUND, CURVE_POLYGON, TRIANGLE] = [1, 2, 3, 8, 9, 10, 17];
/** The codes of all kinds of collection, and of surfaces made of patches. */
const COLLECTIONS = [4, 5, 6, 7, 11, 12, 15, 16];
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

/** Adds the geometry's polygons to `rings`, and ignores points and lines. Returns whether it had circular arcs. */
export function readGeometry(file: string, blob: Uint8Array, feature: number, rings: RingCollector): boolean {
  const damaged = (): Error => damagedFeature(file, feature, 'is no well-formed GeoPackage geometry');
  const view = new DataView(blob.buffer, blob.byteOffset, blob.length);
  let at = 8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7];
  if (blob[0] !== 0x47 || blob[1] !== 0x50 || blob[3] & 0x20 || Number.isNaN(at)) throw damaged();
  if (blob[3] & 0x10) return false;
  let curved = false;
  const take = (length: number): number => {
    at += length;
    if (at > blob.length) throw damaged();
    return at - length;
  };

  const read = (depth: number, inRing: boolean): void => {
    const little = blob[take(1)] === 1;
    const count = (): number => view.getUint32(take(4), little);
    // ISO marks Z and M in the code's thousands. PostGIS and older GDAL mark them in its highest bits.
    const code = count();
    const [type, thousands] = [(code & 0xffff) % 1000, Math.floor((code & 0xffff) / 1000)];
    const size = 8 * (2 + [0, 1, 1, 2][thousands] + (code >>> 31) + ((code >>> 30) & 1));
    if (code & 0x20000000) take(4);
    if (depth > LIMITS.mapDepth || Number.isNaN(size) || (inRing && ![LINE, ARCS, COMPOUND].includes(type)))
      throw damaged();
    const point = (): XY => {
      const start = take(size);
      return [view.getFloat64(start, little), view.getFloat64(start + 8, little)];
    };
    const line = (): void => {
      for (let left = count(); left > 0; left--) rings.add(...point());
    };

    if (type === POINT) take(size);
    else if ((type === LINE || type === ARCS) && !inRing) take(size * count());
    else if (type === LINE) line();
    else if (type === ARCS) {
      curved = true;
      const points = count();
      for (let place = 1, start = points > 0 && point(); start && place < points; place += 2) {
        const [middle, end] = [point(), point()];
        for (const each of arcThrough(start, middle, end)) rings.add(...each);
        start = end;
      }
    } else if (type === POLYGON || type === TRIANGLE || type === CURVE_POLYGON) {
      for (let ring = 0, all = count(); ring < all; ring++) {
        rings.startRing(feature, ring > 0);
        if (type === CURVE_POLYGON) read(depth + 1, true);
        else line();
      }
    } else if (type === COMPOUND || COLLECTIONS.includes(type)) {
      for (let left = count(); left > 0; left--) read(depth + 1, inRing);
    } else throw damaged();
  };
  read(0, false);
  return curved;
}
