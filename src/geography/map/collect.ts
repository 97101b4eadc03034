// Every format's reader adds its features through this file, so that the limits and checks are applied in one place.

import { LIMITS } from '../../files/limits.js';
import { didYouMean, findName, quoted } from '../../files/names.js';
import { InputError } from '../../model/errors.js';
import { counted, listSome } from '../../model/words.js';
import type { Attribute, Polygons } from './map-data.js';

export function refuseOver(file: string, count: number, limit: number, things: string): void {
  if (count <= limit) return;
  throw new InputError(
    `${file}: the map passes the limit of ${counted(limit, things, things)}. Cut it to one state and the columns ` +
      'in use, or simplify it.',
  );
}

export function checkFeatureCount(file: string, features: number): void {
  if (features === 0) throw new InputError(`${file}: the map has no features. Export it again.`);
  refuseOver(file, features, LIMITS.mapFeatures, 'features');
}

/** This is far more than the Earth's size in millimetres, and far less than a number whose square overflows. */
const MAX_COORDINATE = 1e13;

export class RingCollector {
  private xy = new Float64Array(1024);
  private size = 0;
  private readonly starts: number[] = [];
  private readonly featureOf: number[] = [];
  private readonly isHole: number[] = [];
  private feature = 0;
  private pending: boolean | undefined;

  constructor(private readonly file: string) {}

  get isEmpty(): boolean {
    return this.size === 0;
  }

  /** A ring is recorded only once it gets a point. */
  startRing(feature: number, isHole: boolean): void {
    this.feature = feature;
    this.pending = isHole;
  }

  add(x: unknown, y: unknown): void {
    if (typeof x !== 'number' || typeof y !== 'number' || !(Math.abs(x) + Math.abs(y) < MAX_COORDINATE)) {
      throw damagedFeature(this.file, this.feature, 'has a position that is not a pair of usable numbers');
    }
    if (this.pending !== undefined) {
      this.starts.push(this.size / 2);
      this.featureOf.push(this.feature);
      this.isHole.push(Number(this.pending));
      this.pending = undefined;
    }
    if (this.size === this.xy.length) {
      refuseOver(this.file, this.size / 2 + 1, LIMITS.mapVertices, 'vertices');
      const longer = new Float64Array(Math.min(2 * this.size, 2 * LIMITS.mapVertices));
      longer.set(this.xy);
      this.xy = longer;
    }
    this.xy[this.size++] = x;
    this.xy[this.size++] = y;
  }

  finish(): Polygons {
    if (this.size === 0) {
      throw new InputError(`${this.file}: the map has no polygons. Points and lines cannot be districted.`);
    }
    return {
      kind: 'polygons',
      xy: this.xy.subarray(0, this.size),
      starts: new Int32Array([...this.starts, this.size / 2]),
      featureOf: new Int32Array(this.featureOf),
      isHole: new Uint8Array(this.isHole),
    };
  }
}

export function damagedFeature(file: string, feature: number, cause: string): InputError {
  return new InputError(`${file}: feature ${feature + 1} ${cause}. Mend it, or export the map again.`);
}

/** A list or an object cannot be an id or a population, so it counts as empty. */
function attributeOf(value: unknown): Attribute {
  if (typeof value === 'number') return value;
  return typeof value === 'string' || typeof value === 'boolean' ? String(value).trim() || null : null;
}

/** Turns each feature's properties into columns. */
export function columnsOf(file: string, rows: Record<string, unknown>[]): Map<string, Attribute[]> {
  const columns = new Map<string, Attribute[]>();
  rows.forEach((row, feature) => {
    for (const name of Object.keys(row)) {
      let column = columns.get(name);
      if (!column) {
        refuseOver(file, (columns.size + 1) * rows.length, LIMITS.tableCells, 'attribute values');
        column = new Array<Attribute>(rows.length).fill(null);
        columns.set(name, column);
      }
      column[feature] = attributeOf(row[name]);
    }
  });
  return columns;
}

/**
 * Returns the index of the layer that the user named, or else of the only one with polygons. Among several, a layer
 * named after sections is taken with a warning, because INE ships sections beside municipalities and districts.
 */
export function chooseLayer(file: string, names: string[], wanted: string | undefined, warnings: string[]): number {
  const choices = listSome(names, 20);
  if (names.length === 0) throw new InputError(`${file}: no layer in it has polygons.`);
  const bases = names.map((name) => name.slice(name.lastIndexOf('/') + 1));
  const only = (candidates: string[]): number => {
    const found = bases.flatMap((base, at) => (findName([base], candidates) === 0 ? [at] : []));
    return found.length === 1 ? found[0] : -1;
  };
  if (wanted !== undefined) {
    const name = wanted.replace(/\.shp$/i, '');
    const found = findName(names, [name]) >= 0 ? findName(names, [name]) : only([name]);
    if (found >= 0) return found;
    throw new InputError(
      `${file}: no single layer of polygons is called ${quoted(wanted)}.${didYouMean(name, names)} ` +
        `Set \`layer\` to one of ${choices}.`,
    );
  }
  if (names.length === 1) return 0;
  const found = only(['seccion', 'secciones', 'section', 'sections']);
  if (found < 0) throw new InputError(`${file}: it has ${names.length} layers. Set \`layer\` to one of ${choices}.`);
  warnings.push(`${file}: of its layers (${choices}), ${names[found]} was read. Set \`layer\` to choose.`);
  return found;
}
