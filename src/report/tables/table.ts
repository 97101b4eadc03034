// A table is made once and then written in every format. People read a cell's text. CSV and XLSX files hold its plain
// value, with what the text puts in brackets in further columns.

import type { FactorLevel } from '../../analysis/factors.js';
import type { Mark } from '../../analysis/winner.js';
import type { Words } from '../words/words.js';

/** `none` marks a cell that no test judges. Its column of marks stays in CSV files, with the cell left empty. */
export type CellMark = Mark | 'none';

/** A measured value, or a key with its name. */
export interface RichCell {
  value?: FactorLevel;
  text: string;
  /** A page sorts the cell by this, if it is given, and otherwise by `value`. */
  order?: number;
  parts?: FactorLevel[];
  mark?: CellMark;
}

export type ReportCell = FactorLevel | RichCell;

export interface ColumnHeading {
  /** The column's name in CSV and XLSX files. */
  name: string;
  /** The heading that people read. The default is the name. */
  label?: string;
  /** The names of the further columns that hold its cells' parts. */
  parts?: string[];
  /** `programs` is for CSV and XLSX files, and `people` for the other formats. The default is both. */
  onlyFor?: 'people' | 'programs';
  /** Whether it helps to name the row. A page that splits a wide table repeats such columns. */
  namesRow?: boolean;
}

export interface Column<Row> extends ColumnHeading {
  cell(row: Row): ReportCell;
}

export interface ReportTable {
  /** The name of its files. */
  name: string;
  title: string;
  /** How to read it. */
  note: string;
  columns: ColumnHeading[];
  rows: ReportCell[][];
}

/** A table before the list of tables names it. */
export type TableContent = Omit<ReportTable, 'name'>;

/** Fills in a table's cells from its rows and its columns. */
export function tabulate<Row>(
  rows: readonly Row[],
  columns: Column<NoInfer<Row>>[],
): Pick<ReportTable, 'columns' | 'rows'> {
  return { columns, rows: rows.map((row) => columns.map(({ cell }) => cell(row))) };
}

/** Joins the sentences that apply into a note. */
export const noteOf = (...sentences: (string | false | undefined)[]): string => sentences.filter(Boolean).join(' ');

export function isRich(cell: ReportCell): cell is RichCell {
  return typeof cell === 'object';
}

export function labelOf(column: ColumnHeading): string {
  return column.label ?? column.name;
}

export function textOf(cell: ReportCell): string {
  return isRich(cell) ? cell.text : String(cell ?? '');
}

export function markOf(cell: ReportCell): Mark | undefined {
  return isRich(cell) && cell.mark !== 'none' ? cell.mark : undefined;
}

/** For each column, whether it is aligned as numbers are. */
export function numericColumns({ columns, rows }: Pick<ReportTable, 'columns' | 'rows'>): boolean[] {
  return columns.map((_, index) => rows.some((row) => typeof valueIn(row[index]) === 'number'));
}

function valueIn(cell: ReportCell): FactorLevel {
  return isRich(cell) ? cell.value : cell;
}

/** Leaves out the columns that are meant only for the other kind of reader. */
export function tableFor(reader: 'people' | 'programs', table: ReportTable): ReportTable {
  const isKept = (_: unknown, index: number): boolean => (table.columns[index].onlyFor ?? reader) === reader;
  return { ...table, columns: table.columns.filter(isKept), rows: table.rows.map((row) => row.filter(isKept)) };
}

/** The table for programs: a plain value in each cell, and after its own columns those of the parts and the marks. */
export function flatten({ columns, rows }: ReportTable): { header: string[]; rows: FactorLevel[][] } {
  const marked = columns.map((_, index) => rows.some((row) => isRich(row[index]) && row[index].mark));
  const extras = columns.flatMap(({ name, parts = [] }, index) => [
    ...parts.map((part, place) => ({ name: part, index, read: (cell: RichCell) => cell.parts?.[place] })),
    ...(marked[index] ? [{ name: `${name}_mark`, index, read: markOf }] : []),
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
