// Numbers as spreadsheets write them in any locale. What "1.234" means is settled by its column.
import type { Cell } from './cells.js';

export type DecimalMark = '.' | ',';

const MISSING = /^(|\*+|-+|–|—|\.[a-z]?|n\/?[da]|n\.[da]\.?|s\/d|<na>|na[nt]|null|none|\\n|#n\/[ad]|#[¡]?nul[lo]!)$/i;
const ERROR = /^(#.*[!?]|#{2,}|err:\d{3})$/i;
const FORMS = {
  '.': /^[-+]?(\d+|[1-9]\d{0,2}([, '’_]\d{3})+|(?=\.\d))(\.\d*)?(e[-+]?\d+)?$/i,
  ',': /^[-+]?(\d+|[1-9]\d{0,2}([. '’_]\d{3})+|(?=,\d))(,\d*)?(e[-+]?\d+)?$/i,
};

/** `#REF!` and its kin: a value was meant. `#N/A` and SPSS's `#NULL!` say that there is none. */
export const isError = (cell: Cell): boolean => typeof cell === 'string' && ERROR.test(cell) && !MISSING.test(cell);

/** An empty cell, INEGI's `*` and `N/D`, R's `NA`, Stata's `.`, or a spreadsheet's error. */
export const isMissing = (cell: Cell): boolean => typeof cell === 'string' && (MISSING.test(cell) || ERROR.test(cell));

/** NaN unless the cell is a finite number under that decimal mark. */
export function numberOf(cell: Cell, decimal: DecimalMark): number {
  if (typeof cell === 'number') return Number.isFinite(cell) ? cell : Number.NaN;
  if (/^\d{1,15}$/.test(cell)) return Number(cell);
  const text = cell.normalize('NFKC').replace('−', '-');
  if (text.length > 64 || !FORMS[decimal].test(text)) return Number.NaN;
  return numberOf(Number(text.replace(decimal === '.' ? /[, '’_]/g : /[. '’_]/g, '').replace(',', '.')), decimal);
}

export const isNumber = (cell: Cell): boolean =>
  !Number.isNaN(numberOf(cell, '.')) || !Number.isNaN(numberOf(cell, ','));

export interface NumberColumn {
  /** NaN for a cell that is missing or no number. */
  values: number[];
  /** The first cell with two readings that the column does not choose between. */
  ambiguous?: number;
  /** The first cell whose mark was taken for a thousands separator because the column counts people. */
  assumed?: number;
}

/** Reads cells that were written together. `counts` says that they are whole numbers as a rule. */
export function readNumbers(cells: readonly Cell[], decimal?: DecimalMark, counts = false): NumberColumn {
  if (decimal) return { values: cells.map((cell) => numberOf(cell, decimal)) };
  const point = cells.map((cell) => numberOf(cell, '.'));
  const comma = cells.map((cell) => numberOf(cell, ','));
  const values = point.map((value, at) => (Number.isNaN(value) ? comma[at] : value));
  const open = [...cells.keys()].filter((at) => point[at] < comma[at] || point[at] > comma[at]);
  if (open.length === 0) return { values };

  const needsPoint = point.some((value, at) => !Number.isNaN(value) && Number.isNaN(comma[at]));
  const needsComma = comma.some((value, at) => !Number.isNaN(value) && Number.isNaN(point[at]));
  if (needsPoint !== needsComma) return { values: needsPoint ? point : comma };

  // Counts show grouping when each from 1000 up has the mark, and it is not mere padding as in 12.000.
  const grouped =
    counts &&
    !needsPoint &&
    cells.every((cell) => typeof cell === 'number' || !/^\d{4}/.test(cell)) &&
    open.some((at) => !String(cells[at]).endsWith('000'));
  if (!grouped) return { values, ambiguous: open[0] };
  for (const at of open) values[at] = Math.abs(point[at]) > Math.abs(comma[at]) ? point[at] : comma[at];
  return { values, assumed: open[0] };
}
