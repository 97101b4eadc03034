// XLSX workbooks, read by read-excel-file once they are known to be of a safe size.
import { unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { InputError } from '../../model/errors.js';
import { LIMITS, megabytes } from '../limits.js';
import { type Cell, cleanCell, isFilled, type Row, refuseLargeTable } from './cells.js';

export interface Sheet {
  name: string;
  rows: Row[];
}

/** The workbook's XML parts. None is inflated past the size that it declares, and those sizes are bounded. */
function unpack(bytes: Uint8Array, file: string): Record<string, Uint8Array> {
  let total = 0;
  const parts = unzipSync(bytes, {
    filter: ({ name, size, originalSize }) => {
      if (!/\.(xml|rels)$/.test(name)) return false;
      total += Math.max(size, originalSize);
      if (total <= LIMITS.workbookUnzippedBytes) return true;
      const limit = megabytes(LIMITS.workbookUnzippedBytes);
      throw new InputError(`${file}: unzipped, the workbook passes the limit of ${limit}. Save the sheet as CSV.`);
    },
  });
  if (!parts['xl/workbook.xml']) {
    throw new InputError(`${file}: this is a zip archive but no XLSX workbook. Unzip it, or save it as XLSX or CSV.`);
  }
  return parts;
}

/** The library fills the whole rectangle up to the farthest cell, so one far cell could take all memory. */
function refuseFarCells(part: Uint8Array, file: string): void {
  const xml = Buffer.from(part.buffer, part.byteOffset, part.length).toString('latin1');
  let [rows, columns] = [0, 0];
  for (const [, letters, digits] of xml.matchAll(/\sr\s*=\s*["']([A-Za-z]*)(\d+)["']/g)) {
    let column = 0;
    for (const letter of letters) column = column * 26 + Number.parseInt(letter, 36) - 9;
    rows = Math.max(rows, Number(digits));
    columns = Math.max(columns, column);
  }
  refuseLargeTable(file, rows, columns);
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  return value instanceof Date ? (value.toJSON()?.slice(0, 10) ?? '') : cleanCell(String(value ?? ''));
}

export async function parseWorkbook(bytes: Uint8Array, file: string): Promise<Sheet[]> {
  try {
    const parts = unpack(bytes, file);
    for (const part of Object.values(parts)) refuseFarCells(part, file);
    // Packed again without compression, so that the library sees just what was checked.
    const sheets = await readWorkbook(zipSync(parts, { level: 0 }).buffer as ArrayBuffer);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data
        .map((values, index) => ({ line: index + 1, cells: values.map(cellOf) }))
        .filter(({ cells }) => cells.some(isFilled)),
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${file}: the workbook is damaged or cut short. Save it again, or as CSV.`, { cause: error });
  }
}
