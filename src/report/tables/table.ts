import type { Mark } from '../../analysis/comparison.js';
import type { FactorLevel } from '../../analysis/factors.js';
import type { Words } from '../words/words.js';

/** A measured value, or a key with its name. People read `text`; CSV and XLSX files hold `value`, `parts` and `mark`, each in a column. */
export interface RichCell {
  value?: FactorLevel;
  text: string;
  /** What a page sorts it by, where not by `value`. */
  order?: number;
  parts?: FactorLevel[];
  mark?: Mark;
}

export type ReportCell = FactorLevel | RichCell;

export interface Column {
  /** In CSV and XLSX files. */
  name: string;
  /** For people, where the name will not do. */
  label?: string;
  /** The names of its figures' parts. */
  parts?: string[];
  /** Left out of CSV and XLSX files, whose released columns stay as they are. */
  forPeople?: true;
}

export interface ReportTable {
  /** Of its files. */
  name: string;
  title: string;
  /** How to read it. */
  note: string;
  columns: Column[];
  rows: ReportCell[][];
}

/** A table before the list of tables names it. */
export type TableContent = Omit<ReportTable, 'name'>;

/** A note of the sentences that apply. */
export const noteOf = (...sentences: (string | false | undefined)[]): string => sentences.filter(Boolean).join(' ');

export function isRich(cell: ReportCell): cell is RichCell {
  return typeof cell === 'object';
}

export function labelOf(column: Column): string {
  return column.label ?? column.name;
}

export function textOf(cell: ReportCell): string {
  return isRich(cell) ? cell.text : String(cell ?? '');
}

export function markOf(cell: ReportCell): Mark | undefined {
  return isRich(cell) ? cell.mark : undefined;
}

/** For each column, whether it is aligned as numbers are. */
export function numericColumns({ columns, rows }: Pick<ReportTable, 'columns' | 'rows'>): boolean[] {
  return columns.map((_, index) => rows.some((row) => typeof valueIn(row[index]) === 'number'));
}

function valueIn(cell: ReportCell): FactorLevel {
  return isRich(cell) ? cell.value : cell;
}

export function forPrograms(table: ReportTable): ReportTable {
  const isKept = (_: unknown, index: number): boolean => !table.columns[index].forPeople;
  return { ...table, columns: table.columns.filter(isKept), rows: table.rows.map((row) => row.filter(isKept)) };
}

/** The table for programs: a plain value in each cell, and after its own columns those of the parts and the marks. */
export function flatten({ columns, rows }: ReportTable): { header: string[]; rows: FactorLevel[][] } {
  const marked = columns.map((_, index) => rows.some((row) => markOf(row[index])));
  const extras = columns.flatMap(({ name, parts = [] }, index) => [
    ...parts.map((part, place) => ({ name: part, index, read: (figure: RichCell) => figure.parts?.[place] })),
    ...(marked[index] ? [{ name: `${name}_mark`, index, read: (figure: RichCell) => figure.mark }] : []),
  ]);
  return {
    header: [...columns, ...extras].map(({ name }) => name),
    rows: rows.map((row) => [
      ...row.map(valueIn),
      ...extras.map(({ index, read }) => (isRich(row[index]) ? read(row[index]) : undefined)),
    ]),
  };
}

/** The first rows, with a note of the rest. */
export function firstRows(table: ReportTable, most: number, { tables }: Words): ReportTable {
  if (table.rows.length <= most) return table;
  const rest = tables.firstRows(most, table.rows.length, `${table.name}.csv`);
  return { ...table, rows: table.rows.slice(0, most), note: `${table.note} ${rest}` };
}
