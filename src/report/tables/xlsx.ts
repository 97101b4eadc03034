import writeExcelFile, { type Cell as SheetCell } from 'write-excel-file/node';
import type { FactorLevel } from '../../analysis/factors.js';
import { shorten } from '../../drawing/format.js';
import type { Words } from '../words/words.js';
import { flatten, markOf, type ReportCell, type ReportTable, textOf } from './table.js';

/** Excel's limits, in UTF-16 units, of which a character can take two. */
const LONGEST_SHEET_NAME = 31;
const LONGEST_TEXT = 32_767 >> 1;

const sheetText = (text: string): string => shorten(text, LONGEST_TEXT);

/**
 * A long name keeps its end, which says what the table is. Excel ignores case in sheet names, and reserves "History".
 */
function sheetName(name: string, other: string): string {
  const plain = name.replace(/[^\w-]/g, '_').slice(-LONGEST_SHEET_NAME);
  return ['', 'history', other].includes(plain.toLowerCase()) ? `${plain}_` : plain;
}

/** Typed cells: text is never a formula, and a number keeps all its digits. */
function sheetCell(value: FactorLevel, source: ReportCell): SheetCell {
  if (value === undefined) return null;
  const mark = markOf(source);
  const style =
    mark === 'best'
      ? { fontWeight: 'bold' as const }
      : mark === 'tied'
        ? { textDecoration: { underline: true as const } }
        : {};
  if (typeof value === 'boolean' || Number.isFinite(value)) return { value, ...style };
  return { value: sheetText(String(value)), type: String, ...style };
}

export function xlsxOf(table: ReportTable, { tables: { noteSheet } }: Words): Promise<Buffer> {
  const { header, rows } = flatten(table);
  const width = (name: string, index: number): number =>
    rows.reduce(
      (most, row) => Math.max(most, typeof row[index] === 'string' ? textOf(row[index]).length : 10),
      name.length,
    );
  const data = [
    header.map((name) => ({ value: sheetText(name), type: String, fontWeight: 'bold' as const })),
    ...rows.map((row, index) => row.map((value, column) => sheetCell(value, table.rows[index][column]))),
  ];
  const columns = header.map((name, index) => ({ width: Math.min(60, width(name, index) + 2) }));
  return writeExcelFile([
    { sheet: sheetName(table.name, noteSheet), data, columns, stickyRowsCount: 1 },
    { sheet: noteSheet, data: [table.title, table.note].map((text) => [{ value: sheetText(text), type: String }]) },
  ]).toBuffer();
}
