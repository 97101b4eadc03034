import writeExcelFile, { type Cell as SheetCell } from 'write-excel-file/node';
import type { Level } from '../../analysis/factors.js';
import { printable } from '../../drawing/format.js';
import { type Cell, flatten, markOf, type Table, textOf } from './table.js';

/** Typed cells: text is never a formula, and a number keeps all its digits. */
function sheetCell(value: Level, source: Cell): SheetCell {
  if (value === undefined) return null;
  const mark = markOf(source);
  const style =
    mark === 'best'
      ? { fontWeight: 'bold' as const }
      : mark === 'tied'
        ? { textDecoration: { underline: true as const } }
        : {};
  if (typeof value === 'boolean' || Number.isFinite(value)) return { value, ...style };
  return { value: printable(String(value)), type: String, ...style };
}

export function xlsxOf(table: Table): Promise<Buffer> {
  const { header, rows } = flatten(table);
  const width = (name: string, index: number): number =>
    rows.reduce(
      (most, row) => Math.max(most, typeof row[index] === 'string' ? textOf(row[index]).length : 10),
      name.length,
    );
  const data = [
    header.map((name) => ({ value: printable(name), type: String, fontWeight: 'bold' as const })),
    ...rows.map((row, index) => row.map((value, column) => sheetCell(value, table.rows[index][column]))),
  ];
  const columns = header.map((name, index) => ({ width: Math.min(60, width(name, index) + 2) }));
  return writeExcelFile([
    { sheet: table.name, data, columns, stickyRowsCount: 1 },
    { sheet: 'note', data: [[table.title], [table.note]] },
  ]).toBuffer();
}
