// Reads the attributes of a shapefile, which are a dBASE III table.
import { isUtf8 } from 'node:buffer';
import { LIMITS } from '../../files/limits.js';
import { decodeText } from '../../files/text.js';
import { InputError } from '../../model/errors.js';
import { refuseOver } from './collect.js';
import type { Attribute } from './map-data.js';

/**
 * The code page for each value of the header's language byte. Only those that would be mistaken for windows-1252 are
 * listed.
 */
export const CODE_PAGES: Record<number, string> = Object.fromEntries(
  Object.entries({
    cp437: [1, 9, 11, 13, 15, 17, 21, 24, 25, 27],
    cp850: [2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55],
    cp852: [31, 34, 35, 64, 100, 135],
    cp860: [36],
    cp863: [28, 108],
    cp865: [8, 23, 102],
    cp866: [38, 101],
    cp932: [19, 123],
    cp936: [77, 122],
    cp949: [78, 121],
    cp950: [79, 120],
    cp1250: [200],
    cp1251: [201],
    cp1254: [202],
    cp1253: [203],
    cp1257: [204],
    macintosh: [4],
  }).flatMap(([page, ids]) => ids.map((id) => [id, page])),
);

export interface Dbf {
  records: number;
  /** The records that are marked as deleted. They are not in `columns`. */
  deleted: Set<number>;
  columns: Map<string, Attribute[]>;
}

/**
 * `given` is the user's encoding, and always applies. Valid UTF-8 overrides a `declared` one, since tools often declare
 * the wrong one.
 */
export function readDbf(file: string, bytes: Buffer, given?: string, declared?: string): Dbf {
  const damaged = (cause: string): InputError => new InputError(`${file}: ${cause}. Copy or export it again.`);
  if (bytes.length < 33) throw damaged('it is too short for a dBASE table');
  const [records, first, width] = [bytes.readUInt32LE(4), bytes.readUInt16LE(8), bytes.readUInt16LE(10)];
  if (first < 33 || width === 0) throw damaged('this is no dBASE table');
  if ((bytes[0] & 7) === 4) throw damaged('it is a dBASE 7 table, which no shapefile has');
  if (first + records * width > bytes.length) throw damaged(`it is too short for its ${records} records`);
  refuseOver(file, records, LIMITS.mapFeatures, 'features');
  const codePage = declared && !/^utf/i.test(declared) ? declared : CODE_PAGES[bytes[29]];
  const textAt = (start: number, length: number): string => {
    const [raw] = bytes.toString('latin1', start, start + length).split('\0', 1);
    if (!/[\x80-\xff]/.test(raw)) return raw.trim();
    const letters = bytes.subarray(start, start + raw.length);
    return decodeText(letters, given ?? (isUtf8(letters) ? undefined : codePage)).trim();
  };

  const deleted = new Set<number>();
  const rows: number[] = [];
  for (let record = 0; record < records; record++) {
    if (bytes[first + record * width] === 0x2a) deleted.add(record);
    else rows.push(first + record * width);
  }
  const columns = new Map<string, Attribute[]>();
  const fields: number[] = [];
  for (let at = 32; at + 32 <= first && bytes[at] !== 0x0d; at += 32) fields.push(at);
  // Clipper and FoxPro keep the high byte of a long text's length where a number has its decimals.
  const longLength = (at: number): number => (bytes[at + 11] === 0x43 ? bytes.readUInt16LE(at + 16) : bytes[at + 16]);
  const hasLong = fields.reduce((sum, at) => sum + longLength(at), 1) === width;
  let end = 1;
  for (const at of fields) {
    const [type, length, offset] = [
      String.fromCharCode(bytes[at + 11]),
      hasLong ? longLength(at) : bytes[at + 16],
      end,
    ];
    end += length;
    if (end > width) throw damaged('its fields are wider than its records');
    refuseOver(file, (columns.size + 1) * rows.length, LIMITS.tableCells, 'attribute values');
    const valueAt = (start: number): Attribute => {
      if (type === 'I' && length === 4) return bytes.readInt32LE(start);
      if (type === 'B' && length === 8) return bytes.readDoubleLE(start);
      if (type === 'Y' && length === 8) return Number(bytes.readBigInt64LE(start)) / 10_000;
      // These field types point into a memo file, or hold binary data or timestamps, which districting does not need.
      if ('MGPBT@0'.includes(type)) return null;
      const text = textAt(start, length);
      if ((type === 'D' && /^0*$/.test(text)) || (type === 'L' && text === '?')) return null;
      return type === 'N' || type === 'F' ? numberOf(text) : text || null;
    };
    // The format cuts field names to ten letters, which can make two of them equal.
    const name = textAt(at, 11);
    columns.set(
      columns.has(name) ? `${name}_${columns.size + 1}` : name,
      rows.map((row) => valueAt(row + offset)),
    );
  }
  return { records, deleted, columns };
}

/**
 * Blanks and asterisks mean a missing number. A value stays text if it is not a number, or is too long for a double to
 * hold.
 */
function numberOf(text: string): Attribute {
  if (/^\**$/.test(text)) return null;
  const value = /^[-+.,\deE]+$/.test(text) ? Number(text.replace(',', '.')) : Number.NaN;
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : text;
}
