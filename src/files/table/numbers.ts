// Reads numbers as spreadsheets write them in any locale. The other cells of a column decide what "1.234" means.
import type { Cell } from './cells.js';

export type DecimalMark = '.' | ',';

const MISSING = /^(|\*+|-+|–|—|\.[a-z]?|n\/?[da]|n\.[da]\.?|s\/d|<na>|na[nt]|null|none|\\n|#n\/[ad]|#[¡]?nul[lo]!)$/i;
const ERROR = /^(#.*[!?]|#{2,}|err:\d{3})$/i;
const FORMS = {
  '.': /^[-+]?(\d+|[1-9]\d{0,2}([, '’_]\d{3})+|(?=\.\d))(\.\d*)?(e[-+]?\d+)?$/i,
  ',': /^[-+]?(\d+|[1-9]\d{0,2}([. '’_]\d{3})+|(?=,\d))(,\d*)?(e[-+]?\d+)?$/i,
};

/**
 * Whether the cell is an error such as `#REF!`, where a value was intended. `#N/A` and SPSS's `#NULL!` only mean
 * "missing".
 */
export const isError = (cell: Cell): boolean => typeof cell === 'string' && ERROR.test(cell) && !MISSING.test(cell);

/** Whether the cell is empty, INEGI's `*` or `N/D`, R's `NA`, Stata's `.`, or a spreadsheet's error. */
export const isMissing = (cell: Cell): boolean => typeof cell === 'string' && (MISSING.test(cell) || ERROR.test(cell));

/** The cell's number under that decimal mark, or NaN if it is not a finite number. */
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
  /** A cell that is missing or is not a number has NaN. */
  values: number[];
  /** The first cell that has two possible values, if the rest of the column does not decide between them. */
  ambiguous?: number;
  /** The first cell whose mark was taken for a thousands separator because the column counts people. */
  assumed?: number;
}

/** Reads cells that share a locale, such as one column. `counts` says that they are normally whole numbers. */
export function readNumbers(cells: readonly Cell[], decimal?: DecimalMark, counts = false): NumberColumn {
  if (decimal) return { values: cells.map((cell) => numberOf(cell, decimal)) };
  const point = cells.map((cell) => numberOf(cell, '.'));
  const comma = cells.map((cell) => numberOf(cell, ','));
  const values = point.map((value, at) => (Number.isNaN(value) ? comma[at] : value));
  const undecided = [...cells.keys()].filter((at) => point[at] < comma[at] || point[at] > comma[at]);
  if (undecided.length === 0) return { values };

  const needsPoint = point.some((value, at) => !Number.isNaN(value) && Number.isNaN(comma[at]));
  const needsComma = comma.some((value, at) => !Number.isNaN(value) && Number.isNaN(point[at]));
  if (needsPoint !== needsComma) return { values: needsPoint ? point : comma };

  // In counts, the mark is a thousands separator if every value from 1000 up has it, unless it could be padding, as in
  // 12.000.
  const grouped =
    counts &&
    !needsPoint &&
    cells.every((cell) => typeof cell === 'number' || !/^\d{4}/.test(cell)) &&
    undecided.some((at) => !String(cells[at]).endsWith('000'));
  if (!grouped) return { values, ambiguous: undecided[0] };
  for (const at of undecided) values[at] = Math.abs(point[at]) > Math.abs(comma[at]) ? point[at] : comma[at];
  return { values, assumed: undecided[0] };
}
