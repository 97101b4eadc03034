// Populations, typologies and plans come as tables that people made: CSV with any separator, or XLSX, often with
// titles, totals and two rows of headings. This file reads them all into a `Table`, which finds a column under its
// various spellings, and whose errors name the file, the sheet and the line.

import { InputError } from '../../model/errors.js';
import { counted, listSome } from '../../model/words.js';
import { LIMITS } from '../limits.js';
import { didYouMean, findName, fold, quoted } from '../names.js';
import { readInput } from '../read.js';
import { decodeText } from '../text.js';
import { type Cell, isFilled, type Row, UNCALCULATED } from './cells.js';
import { parseDelimited } from './delimited.js';
import type { JoinedHeading } from './header.js';
import { type Clues, findLayout, type TableLayout } from './layout.js';

export interface TableOptions extends Clues {
  /** A workbook's sheet, by name or by number from 1. */
  sheet?: string;
  encoding?: string;
}

/** Where a table came from, for messages. */
export interface TableOrigin {
  /** The file, with the sheet if it is a workbook. */
  name: string;
  rowWord: 'line' | 'row' | 'feature';
  /** The lines of titles, totals and notes. */
  skipped: number[];
  /** Each column's other names, under a header of two rows. */
  aliases?: JoinedHeading['aliases'][];
  hiddenSheet?: boolean;
}

const INDEX_HEADING = /^(|unnamed: 0|\.\.\.1|x|index|level_0|row\.?names?|_n)$/i;

export class Table {
  readonly width: number;

  constructor(
    readonly origin: TableOrigin,
    /** The header is empty if the table has none. */
    readonly header: string[],
    readonly rows: Row[],
  ) {
    this.width = rows.reduce(
      (most, { cells }) => Math.max(most, cells.findLastIndex(isFilled) + 1),
      header.findLastIndex(isFilled) + 1,
    );
  }

  /** Names the row at this index of `rows`, as "line 4". */
  lineOf(row: number): string {
    return `${this.origin.rowWord} ${this.rows[row].line}`;
  }

  /** A message that starts with the file and, if one is given, the row. */
  about(message: string, row?: number): string {
    return `${this.origin.name}${row === undefined ? '' : `, ${this.lineOf(row)}`}: ${message}`;
  }

  error(message: string, row?: number): InputError {
    return new InputError(this.about(message, row));
  }

  /** A column's heading or, without one, "column 3". */
  nameOf(column: number): string {
    return this.header[column] || `column ${column + 1}`;
  }

  /** The column under the first of these headings that the table has, whatever its case and accents; or -1. */
  find(...headings: string[]): number {
    const { header, origin } = this;
    const column = findName(header, headings);
    const isSameHeading = headings.includes(header[column])
      ? (name: string) => name === header[column]
      : (name: string) => fold(name) === fold(header[column]);
    if (column >= 0) {
      const duplicate = header.findIndex(
        (name, other) => other !== column && isSameHeading(name) && this.differ(column, other),
      );
      if (duplicate < 0) return column;
      throw this.error(`columns ${column + 1} and ${duplicate + 1} are both headed ${header[column]}. Rename one.`);
    }
    for (const heading of origin.aliases ? headings : []) {
      const under = [...header.keys()].filter((at) => findName(origin.aliases?.[at] ?? [], [heading]) >= 0);
      if (under.length === 1) return under[0];
      if (under.length === 0) continue;
      const names = listSome(
        under.map((at) => `\`${header[at]}\``),
        20,
      );
      throw this.error(`the header has two rows, and ${heading} could be any of ${names}. Name one in full.`);
    }
    return -1;
  }

  differ(column: number, other: number): boolean {
    return this.rows.some(({ cells }) => (cells[column] ?? '') !== (cells[other] ?? ''));
  }

  /** Whether the first column is the row numbers that pandas and R write, before at least `needed` others. */
  hasIndex(needed: number): boolean {
    if (this.width <= needed || !INDEX_HEADING.test(this.header[0] ?? 'none')) return false;
    const numbers = this.rows.map(({ cells }) => `${cells[0]}`);
    return numbers.every((text) => /^\d+$/.test(text)) && new Set(numbers).size === numbers.length;
  }

  /** Warnings about a hidden sheet or hidden rows, which are read although the user may not see them. */
  get warnings(): string[] {
    const hidden = this.rows.filter((row) => row.hidden).map(({ line }) => line);
    const rows = `${counted(hidden.length, 'hidden or filtered row')} (${listSome(hidden)}) ${hidden.length > 1 ? 'are' : 'is'} read too.`;
    return [
      ...(this.origin.hiddenSheet ? ['this sheet is hidden. If another is meant, name it with `sheet`.'] : []),
      ...(hidden.length > 0 ? [`${rows} Delete what is not meant.`] : []),
    ].map((warning) => this.about(warning));
  }

  /** Works like `find`, but throws if the column is missing. */
  column(headings: string[], wayOut = ''): number {
    const column = this.find(...headings);
    if (column >= 0) return column;
    const names = this.header.filter(isFilled);
    const has = names.length > 0 ? `Its columns are ${listColumns(this)}.` : 'It has no header row; add one.';
    const garbled = /[^\s -~áéíóúüñ]/i.test(names.join()) ? ' If their accents look wrong, set `encoding`.' : '';
    const wanted = headings.map((heading) => `\`${heading}\``).join(' or ');
    throw this.error(
      `there is no column ${wanted}.${didYouMean(headings[0], names)} ${has}${garbled} ${wayOut}`.trim(),
    );
  }

  /** Returns '' if there is no such row or column. */
  cell(row: number, column: number): Cell {
    const cell = this.rows[row]?.cells[column] ?? '';
    if (cell !== UNCALCULATED) return cell;
    const cause = `${this.nameOf(column)} is a formula that was saved without its value.`;
    throw this.error(`${cause} Open the workbook in Excel or LibreOffice, recalculate it and save it.`, row);
  }

  cells(column: number): Cell[] {
    return this.rows.map((_, row) => this.cell(row, column));
  }

  texts(column: number): string[] {
    return this.cells(column).map(String);
  }

  /** The same table with only the rows whose index `keep` accepts. */
  filter(keep: (row: number) => boolean): Table {
    const rows = this.rows.filter((_, row) => keep(row));
    return new Table(this.origin, this.header, rows);
  }
}

/** Lists the headings for a message. Even a census's are all listed, since the user may need the last one. */
export const listColumns = (table: Table): string => listSome(table.header.filter(Boolean), 400) || 'none';

export async function readTable(path: string, options: TableOptions = {}): Promise<Table> {
  return parseTable(await readInput(path, LIMITS.tableBytes), path, options);
}

/** The content decides the format, because the file's extension is often wrong. */
export async function parseTable(content: Uint8Array, file: string, options: TableOptions = {}): Promise<Table> {
  // The parameter is not a Buffer because the library's public types include this file, and must not depend on Node's.
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const magic = bytes.toString('hex', 0, 4);
  if (magic === 'd0cf11e0') {
    throw new InputError(`${file}: this is an old .xls workbook, or one with a password. Save it as XLSX or CSV.`);
  }
  const { layout, name, hidden }: ChosenSheet =
    magic === '504b0304' ? await chooseSheet(bytes, file, options) : { layout: textLayout(bytes, file, options) };
  const { header, headings, body, skipped } = layout;
  const origin: TableOrigin = {
    name: name === undefined ? file : `${file}, sheet ${quoted(name)}`,
    rowWord: name === undefined ? 'line' : 'row',
    skipped: skipped.map(({ line }) => line),
    aliases: headings?.map(({ aliases }) => aliases),
    hiddenSheet: hidden,
  };
  return new Table(origin, headings?.map(({ name }) => name) ?? header?.cells.map(String) ?? [], body);
}

interface ChosenSheet {
  layout: TableLayout;
  name?: string;
  hidden?: boolean;
}

function textLayout(bytes: Buffer, file: string, options: TableOptions): TableLayout {
  const text = decodeText(bytes, options.encoding);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what gives a binary file away
  if (/[\x01-\x08]|^\s*(<[?!a-z]|[[{]\s*["{[])/i.test(text.slice(0, 2000))) {
    throw new InputError(`${file}: this is not a CSV, TSV or XLSX table. Save it as one of those.`);
  }
  const rows = parseDelimited(text, file);
  if (rows.length === 0) throw new InputError(`${file}: the file is empty.`);
  const layout = findLayout(rows, options);
  const { header, headings, body } = layout;
  // R's write.table quotes a name at the start of each row, and gives that column no heading.
  const isLonger = ({ cells }: Row): boolean => cells.length - 1 === header?.cells.length && isFilled(cells.at(-1));
  const headless = body.length > 0 && body.every(isLonger);
  if (headless && (text.match(/^"[^"\n]*"/gm)?.length ?? 0) > body.length) header?.cells.unshift('');
  const width = headings?.length ?? (header ?? body[0])?.cells.length;
  const long = layout.body.find(({ cells }) => cells.findLastIndex(isFilled) >= width);
  if (long) {
    throw new InputError(
      `${file}, line ${long.line}: the row has ${long.cells.length} cells, but the table has ${width} columns. ` +
        'If a number or name holds the separator, as 1,234 does, put it in double quotes.' +
        (headless ? ' If the first column is row names, as R writes them, give it a heading.' : ''),
    );
  }
  return layout;
}

/**
 * Chooses the sheet that the user named, or the only one with a table, or the only one with the expected headings. A
 * visible sheet is preferred to a hidden one.
 */
async function chooseSheet(bytes: Buffer, file: string, options: TableOptions): Promise<ChosenSheet> {
  const { openWorkbook } = await import('./xlsx/workbook.js');
  const sheets = openWorkbook(bytes, file);
  const withLayout = ({ name, hidden, read }: (typeof sheets)[number]): Required<ChosenSheet> => ({
    name,
    hidden,
    layout: findLayout(read(), options),
  });
  const list = (some: { name: string }[]): string =>
    listSome(
      some.map(({ name }) => quoted(name)),
      20,
    );
  const { sheet } = options;
  if (sheet !== undefined) {
    const chosen =
      sheets[
        findName(
          sheets.map(({ name }) => name),
          [sheet],
        )
      ] ?? sheets[Number(sheet) - 1];
    if (chosen) return withLayout(chosen);
    throw new InputError(`${file}: there is no sheet ${quoted(sheet)}. Its sheets are ${list(sheets)}.`);
  }
  const filled = sheets.map(withLayout).filter(({ layout }) => layout.header || layout.body.length > 0);
  if (filled.length === 0) throw new InputError(`${file}: the workbook is empty.`);
  const sheetScore = ({ layout: { matches, body }, hidden }: ChosenSheet): number =>
    Math.min(matches, 2) * 4 + (body.some(({ cells }) => cells.filter(isFilled).length > 1) ? 2 : 0) + Number(!hidden);
  const most = filled.reduce((high, each) => Math.max(high, sheetScore(each)), 0);
  const likely = filled.filter((each) => sheetScore(each) === most);
  if (likely.length === 1) return likely[0];
  throw new InputError(`${file}: several sheets could hold the table (${list(likely)}). Name one with \`sheet\`.`);
}
