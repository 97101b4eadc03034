// The attributes of a shapefile: a dBASE III table.
import { isUtf8 } from 'node:buffer';
import { LIMITS } from '../../files/limits.js';
import { decodeText } from '../../files/text.js';
import { InputError } from '../../model/errors.js';
import { refuseOver } from './collect.js';
import type { Attribute } from './map-data.js';

/** The header's language byte, for the code pages that guessing would take for windows-1252. */
const CODE_PAGES: Record<number, string> = {
  1: 'cp437',
  2: 'cp850',
  20: 'cp850',
  55: 'cp850',
  100: 'cp852',
  200: 'cp1250',
};

export interface Dbf {
  records: number;
  /** The records that are marked as deleted. They are not in `columns`. */
  deleted: Set<number>;
  columns: Map<string, Attribute[]>;
}

/** The user's encoding always holds. A declared one yields to valid UTF-8, as tools declare without looking. */
export function readDbf(file: string, bytes: Buffer, given?: string, declared?: string): Dbf {
  const damaged = (cause: string): InputError => new InputError(`${file}: ${cause}. Copy or export it again.`);
  if (bytes.length < 33) throw damaged('it is too short for a dBASE table');
  const [records, first, width] = [bytes.readUInt32LE(4), bytes.readUInt16LE(8), bytes.readUInt16LE(10)];
  if (first < 33 || width === 0) throw damaged('this is no dBASE table');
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
  for (let at = 32, offset = 1; at + 32 <= first && bytes[at] !== 0x0d; offset += bytes[at + 16], at += 32) {
    const [type, length] = [String.fromCharCode(bytes[at + 11]), bytes[at + 16]];
    if (offset + length > width) throw damaged('its fields are wider than its records');
    refuseOver(file, (columns.size + 1) * rows.length, LIMITS.tableCells, 'attribute values');
    const valueAt = (start: number): Attribute => {
      if (type === 'I' && length === 4) return bytes.readInt32LE(start);
      const text = textAt(start, length);
      return type === 'N' || type === 'F' ? numberOf(text) : text || null;
    };
    // Names are cut to ten letters, which can make two of them equal.
    const name = textAt(at, 11);
    columns.set(
      columns.has(name) ? `${name}_${columns.size + 1}` : name,
      rows.map((row) => valueAt(row + offset)),
    );
  }
  return { records, deleted, columns };
}

/** Blanks and asterisks are a missing number. What is no number, or too long to be kept as one, stays text. */
function numberOf(text: string): Attribute {
  if (/^\**$/.test(text)) return null;
  const value = /^[-+.,\deE]+$/.test(text) ? Number(text.replace(',', '.')) : Number.NaN;
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : text;
}
