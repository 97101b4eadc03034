// A sheet made for people has titles above its table, and totals and notes below. This file finds the table among them.

import { fold } from '../names.js';
import { type Cell, isFilled, type Row } from './cells.js';
import { continuesHeader, type JoinedHeading, joinHeader, needsRowAbove } from './header.js';
import { isNumber } from './numbers.js';

/** What the caller knows of the table's content. */
export interface Clues {
  /** The headings that the table may have. */
  headings?: readonly string[];
  /** Whether a text names a unit or municipality, and so marks a row of data. */
  isKey?(text: string): boolean;
}

export interface TableLayout {
  /** The header is absent if the data starts in the first row. */
  header?: Row;
  /** The joined headings, if the header has two rows. */
  headings?: JoinedHeading[];
  /** How many of the expected headings the header has. */
  matches: number;
  body: Row[];
  /** Titles, totals and notes. */
  skipped: Row[];
}

const TOP_ROWS = 100;
const TOTAL = /^(gran |grand |sub)?total(es|s)?\b/i;
const SUM = /^sum(as?)?\b/i;

const filled = (row: Row): Cell[] => row.cells.filter(isFilled);

/** The first of the items with the highest score. */
function best<Item>(items: Item[], score: (item: Item) => number): Item | undefined {
  const scores = items.map(score);
  return items[scores.indexOf(Math.max(...scores))];
}

/**
 * In a table without a header, a first row with a misspelt name could be mistaken for one. Such a row is data if its
 * second cell is a key, or recurs in later rows.
 */
function isMisspeltData(rows: Row[], at: number, isKey: (text: string) => boolean): boolean {
  const [name, second = '', third = ''] = rows[at].cells.map(String);
  if (name === '' || second === '' || (isKey(second) && isKey(third))) return false;
  const recurs = ({ cells }: Row, row: number): boolean =>
    row > at && `${cells[1]}` === second && `${cells[0]}` !== name;
  return isKey(second) || rows.some(recurs);
}

function withoutMargin(row: Row, margin: number): Row {
  return { ...row, cells: row.cells.slice(margin), merged: row.merged?.map((column) => column - margin) };
}

export function findLayout(all: Row[], { headings = [], isKey = () => false }: Clues): TableLayout {
  const margin = all.reduce((least, row) => Math.min(least, row.cells.findIndex(isFilled)), Infinity);
  const rows = margin > 0 ? all.map((row) => withoutMargin(row, margin)) : all;
  const wanted = new Set(headings.map(fold));
  const matchesOf = (row: Row): number =>
    new Set(row.cells.map((cell) => fold(`${cell}`)).filter((name) => wanted.has(name))).size;
  const isData = (row: Row): boolean => filled(row).length > 1 && (isNumber(row.cells[0]) || isKey(`${row.cells[0]}`));

  const top = rows.slice(0, TOP_ROWS);
  const firstData = top.findIndex(isData);
  const above = firstData < 0 ? top : top.slice(0, firstData);
  // An empty line usually follows a title, so the header is most likely in the last block of rows above the data.
  const block = firstData < 0 ? 0 : above.findLastIndex((row, at) => at > 0 && row.line > above[at - 1].line + 1);
  const blockLine = above[Math.max(block, 0)]?.line;
  const likeliest = best(
    above.filter((row) => firstData < 0 || filled(row).length > 1),
    (row) => Math.min(matchesOf(row), 2) * 1e6 + (row.line >= blockLine ? 1e5 : 0) + filled(row).length,
  );
  const first = likeliest ? rows.indexOf(likeliest) : Math.max(firstData, 0);
  const header = likeliest && (matchesOf(likeliest) > 0 || !isMisspeltData(rows, first, isKey)) ? likeliest : undefined;

  const [before, after] = [rows[first - 1], rows[first + 1]];
  const continued = header && after && continuesHeader(header, after, isKey);
  let joined: JoinedHeading[] | undefined;
  if (continued) joined = joinHeader(header, after, 'upper');
  else if (header && before && needsRowAbove(header, before)) joined = joinHeader(before, header, 'lower');

  const start = first + (continued ? 2 : header ? 1 : 0);
  const isNote = (row: Row): boolean =>
    filled(row).length === 1 && /\p{L}.*[ :]|^[*#]/u.test(`${row.cells[0]}`.slice(0, 200)) && !isKey(`${row.cells[0]}`);
  const isTotal = (row: Row): boolean => {
    const label = `${row.cells.find(isFilled)}`;
    // Suma is also a municipality of Yucatán.
    return TOTAL.test(label) ? !isKey(label) : SUM.test(label) && !row.cells.map(String).some(isKey);
  };
  const repeatsHeader = (row: Row): boolean => header?.cells.every((cell, at) => cell === row.cells[at]) ?? false;
  const body: Row[] = [];
  const skipped = [...rows.slice(0, first), ...(continued ? [after] : [])];
  const end = rows.findLastIndex((row) => !isNote(row));
  for (let at = start; at < rows.length; at++) {
    const row = rows[at];
    (at > end || isTotal(row) || repeatsHeader(row) ? skipped : body).push(row);
  }
  return { header, headings: joined, matches: header ? matchesOf(header) : 0, body, skipped };
}
