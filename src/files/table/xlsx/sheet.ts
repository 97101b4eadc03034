// Reads a worksheet's cells as a person sees them. Empty rows take no memory.
import { type Cell, cleanCell, isFilled, type Row, UNCALCULATED } from '../cells.js';
import { displayedValue, type NumberFormat } from './formats.js';
import { isTrue, RichText, walk } from './xml.js';

/** What a workbook's sheets share. */
export interface WorkbookContext {
  strings: string[];
  formats: NumberFormat[];
  from1904: boolean;
  /**
   * Whether the workbook asks to be recalculated on opening. Programs that write formulas but cannot calculate them set
   * this.
   */
  recalculates: boolean;
  /** Refuses a table of this size, if it is too large. */
  checkSize(rows: number, columns: number): void;
}

type CellAddress = [line: number, column: number];

function addressOf(reference: string): CellAddress {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?(\d{1,8})$/i.exec(reference) ?? [];
  if (!letters) throw new Error(`${reference} names no cell`);
  let column = 0;
  for (const letter of letters) column = column * 26 + Number.parseInt(letter, 36) - 9;
  return [Number(digits), column - 1];
}

function put({ cells }: Row, column: number, cell: Cell): void {
  while (cells.length < column) cells.push('');
  cells[column] = cell;
}

export function readSheet(part: Uint8Array, book: WorkbookContext): Row[] {
  const byLine = new Map<number, Row>();
  const merges: CellAddress[][] = [];
  const zeroFormulas: [Row, number][] = [];
  const inline = new RichText();
  let [line, column, width, style, formulas] = [0, -1, 0, 0, 0];
  let [hidden, isFormula, type] = [false, false, 'n'];
  let value: string | undefined;

  const cellOf = (): Cell => {
    const text = inline.take();
    if (isFormula && !text && (value === undefined || (value === '' && type !== 'str'))) return UNCALCULATED;
    if (!value?.trim()) return cleanCell(text);
    if (type === 'b') return String(isTrue(value));
    if (type !== 's' && type !== 'n') return cleanCell(value);
    const cell = type === 's' ? book.strings[Number(value)] : Number(value);
    if (typeof cell === 'string') return cell;
    if (!Number.isFinite(cell)) return type === 's' ? damaged(`string ${value} is not there`) : cleanCell(value);
    return displayedValue(cell, book.formats[style], book.from1904);
  };

  walk(part, {
    open(name, attribute) {
      if (name === 'c') {
        const reference = attribute('r');
        [line, column] = reference ? addressOf(reference) : [line, column + 1];
        [type, style, isFormula, value] = [attribute('t') ?? 'n', Number(attribute('s') ?? 0), false, undefined];
      } else if (name === 'row') {
        [line, column, hidden] = [Number(attribute('r')) || line + 1, -1, isTrue(attribute('hidden'))];
      } else if (name === 'mergeCell') merges.push((attribute('ref') ?? '').split(':').map(addressOf));
      else if (name === 'f') isFormula = true;
      else inline.open(name);
    },
    close(name, text) {
      if (name === 'v') value = text;
      if (name !== 'c') return inline.close(name, text);
      const cell = cellOf();
      if (!isFilled(cell)) return;
      const row = byLine.get(line) ?? { line, cells: [], ...(hidden && { hidden }) };
      byLine.set(line, row);
      width = Math.max(width, column + 1);
      book.checkSize(byLine.size, width);
      put(row, column, cell);
      if (isFormula) formulas++;
      if (isFormula && value === '0') zeroFormulas.push([row, column]);
    },
  });
  // XlsxWriter and similar libraries store 0 for every formula, and leave the calculation to Excel.
  if (book.recalculates && zeroFormulas.length === formulas) {
    for (const [row, at] of zeroFormulas) row.cells[at] = UNCALCULATED;
  }
  const rows = [...byLine.values()].sort((a, b) => a.line - b.line);
  spreadMerged(rows, merges, width);
  for (const row of rows) if (row.cells.length < width) put(row, width - 1, '');
  return rows;
}

function damaged(cause: string): never {
  throw new Error(cause);
}

/**
 * Copies the first cell of each merged range, the only one stored, over the range. A title or note that is alone in its
 * row stays one cell.
 */
function spreadMerged(rows: Row[], merges: CellAddress[][], width: number): void {
  if (merges.length === 0) return;
  const indexOf = new Map(rows.map(({ line }, index) => [line, index]));
  const alone = rows.map(({ cells }) => cells.filter(isFilled).length === 1);
  let room = rows.length * width;
  for (const [[top, left], [bottom, right] = [top, left]] of merges) {
    const first = indexOf.get(top);
    if (first === undefined || left >= width) continue;
    const cell = rows[first].cells[left] ?? '';
    const last = alone[first] ? left : Math.min(right, width - 1);
    for (let at = first; rows[at]?.line <= bottom && left <= last; at++) {
      for (let column = left; column <= last; column++) {
        if (--room < 0) damaged('merged ranges overlap');
        put(rows[at], column, cell);
        if (at === first || !isFilled(cell)) continue;
        rows[at].merged ??= [];
        rows[at].merged?.push(column);
      }
    }
  }
}
