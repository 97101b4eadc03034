// Reads a header of two rows, whose upper row names groups of columns, as "Población" over "Hombres" and "Mujeres".
import { type Cell, isFilled, type Row } from './cells.js';
import { isMissing, isNumber } from './numbers.js';

export interface JoinedHeading {
  name: string;
  /** The column's text in each row, and both joined. The column can be found by any of these too. */
  aliases: [lower: string, upper: string, both: string];
}

const textAt = ({ cells }: Row, column: number): string => `${cells[column] ?? ''}`;

/**
 * The group name over each column. A name covers the empty cells to its right, which is how a merged cell is saved in
 * CSV.
 */
function groupsOver(upper: Row, lower: Row): { name: string; spans: boolean }[] {
  const names: string[] = [];
  for (let column = 0; column < Math.max(upper.cells.length, lower.cells.length); column++) {
    const continues = isFilled(lower.cells[column]) && isFilled(lower.cells[column - 1]);
    names.push(textAt(upper, column) || (continues ? names[column - 1] : ''));
  }
  return names.map((name, at) => ({ name, spans: name !== '' && (names[at - 1] === name || names[at + 1] === name) }));
}

/**
 * Whether the row below the header is part of the header, holding units, the names within a group, years or a matrix's
 * keys.
 */
export function continuesHeader(header: Row, row: Row, isKey: (text: string) => boolean): boolean {
  if (!isMissing(row.cells[0]) && row.cells[0] !== header.cells[0]) return false;
  const groups = groupsOver(header, row);
  const isLabel = (cell: Cell, column: number): boolean =>
    groups[column].spans
      ? !isNumber(cell) || isKey(`${cell}`) || /^(19|20)\d\d$/.test(`${cell}`)
      : cell === header.cells[column] || !(isNumber(cell) || isKey(`${cell}`));
  return row.cells.every(isLabel);
}

/** Whether the header needs the row above it, to name a column or to tell two apart. */
export function needsRowAbove(header: Row, above: Row): boolean {
  const names = header.cells.filter(isFilled);
  if (above.line !== header.line - 1 || !above.cells.slice(1).some(isFilled)) return false;
  return new Set(names).size < names.length || above.cells.some((cell, at) => cell !== '' && header.cells[at] === '');
}

/** Returns one heading for each column. A column outside any group takes its name from the row that `leads` names. */
export function joinHeader(upper: Row, lower: Row, leads: 'upper' | 'lower'): JoinedHeading[] {
  const uses = new Map<string, number>();
  for (const cell of lower.cells) uses.set(`${cell}`, (uses.get(`${cell}`) ?? 0) + 1);
  return groupsOver(upper, lower).map(({ name: group, spans }, column) => {
    const own = textAt(lower, column);
    const both = own === group ? own : `${group} ${own}`.trim();
    const name = leads === 'upper' ? (spans ? both : group) : uses.get(own) === 1 ? own : both;
    return { name: name || both, aliases: [own, group, both] };
  });
}
