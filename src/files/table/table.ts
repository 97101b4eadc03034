// The one reader of tables: CSV, TSV and XLSX, as people and spreadsheets save them.

import { InputError } from '../../model/errors.js';
import { listSome } from '../../model/words.js';
import { LIMITS } from '../limits.js';
import { didYouMean, findName, fold, quoted } from '../names.js';
import { readInput } from '../read.js';
import { decodeText } from '../text.js';
import { type Cell, isFilled, type Row } from './cells.js';
import { parseDelimited } from './delimited.js';
import { type Clues, findLayout, type Layout } from './layout.js';

export interface TableOptions extends Clues {
  /** A workbook's sheet, by name or by number from 1. */
  sheet?: string;
  encoding?: string;
}

/** Where a table came from, in the words of a message. */
export interface Origin {
  /** The file, with the sheet if it is a workbook. */
  name: string;
  rowWord: 'line' | 'row' | 'feature';
  /** The lines of titles, totals and notes. */
  skipped: number[];
}

export class Table {
  readonly width: number;

  constructor(
    readonly origin: Origin,
    /** Empty for a table without a header. */
    readonly header: string[],
    readonly rows: Row[],
  ) {
    this.width = rows.reduce(
      (most, { cells }) => Math.max(most, cells.findLastIndex(isFilled) + 1),
      header.findLastIndex(isFilled) + 1,
    );
  }

  /** "line 4", for an index in `rows`. */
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

  /** The column under the first of these headings that the table has, whatever its case and accents; or -1. */
  find(...headings: string[]): number {
    const column = findName(this.header, headings);
    const twin = column < 0 ? column : this.header.lastIndexOf(this.header[column]);
    if (twin !== column && this.rows.some(({ cells }) => cells[twin] !== cells[column])) {
      throw this.error(`columns ${column + 1} and ${twin + 1} are both headed ${this.header[column]}. Rename one.`);
    }
    return column;
  }

  /** As `find`, for a column that must be there. */
  column(headings: string[], wayOut = ''): number {
    const column = this.find(...headings);
    if (column >= 0) return column;
    const names = this.header.filter(isFilled);
    const has = names.length > 0 ? `Its columns are ${listSome(names, 30)}.` : 'It has no header row; add one.';
    const garbled = /[^\s -~áéíóúüñ]/i.test(names.join()) ? ' If their accents look wrong, set `encoding`.' : '';
    const wanted = headings.map((heading) => `\`${heading}\``).join(' or ');
    throw this.error(
      `there is no column ${wanted}.${didYouMean(headings[0], names)} ${has}${garbled} ${wayOut}`.trim(),
    );
  }

  cells(column: number): Cell[] {
    return this.rows.map(({ cells }) => cells[column] ?? '');
  }

  texts(column: number): string[] {
    return this.cells(column).map(String);
  }

  /** The same table with only the rows whose index passes. */
  filter(keep: (row: number) => boolean): Table {
    const rows = this.rows.filter((_, row) => keep(row));
    return new Table(this.origin, this.header, rows);
  }
}

export async function readTable(path: string, options: TableOptions = {}): Promise<Table> {
  return parseTable(await readInput(path, LIMITS.tableBytes), path, options);
}

/** The content tells the format; the file's extension is often wrong. */
export async function parseTable(bytes: Buffer, file: string, options: TableOptions = {}): Promise<Table> {
  const magic = bytes.toString('hex', 0, 4);
  if (magic === 'd0cf11e0') {
    throw new InputError(`${file}: this is an old .xls workbook, or one with a password. Save it as XLSX or CSV.`);
  }
  const { layout, name } =
    magic === '504b0304' ? await chooseSheet(bytes, file, options) : { layout: textLayout(bytes, file, options) };
  const skipped = layout.skipped.map(({ line }) => line);
  const origin: Origin =
    name === undefined
      ? { name: file, rowWord: 'line', skipped }
      : { name: `${file}, sheet ${quoted(name)}`, rowWord: 'row', skipped };
  return new Table(origin, layout.header?.cells.map(String) ?? [], layout.body);
}

function textLayout(bytes: Buffer, file: string, options: TableOptions): Layout {
  const text = decodeText(bytes, options.encoding);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what gives a binary file away
  if (/[\x01-\x08]|^\s*(<[?!a-z]|[[{]\s*["{[])/i.test(text.slice(0, 2000))) {
    throw new InputError(`${file}: this is not a CSV, TSV or XLSX table. Save it as one of those.`);
  }
  const rows = parseDelimited(text, file);
  if (rows.length === 0) throw new InputError(`${file}: the file is empty.`);
  const layout = findLayout(rows, options);
  const width = (layout.header ?? layout.body[0])?.cells.length;
  const long = layout.body.find(({ cells }) => cells.findLastIndex(isFilled) >= width);
  if (long) {
    throw new InputError(
      `${file}, line ${long.line}: the row has ${long.cells.length} cells, but the table has ${width} columns. ` +
        'If a number or name holds the separator, as 1,234 does, put it in double quotes.',
    );
  }
  return layout;
}

/** The sheet asked for, or the only one with a table, or the only one with the expected headings. */
async function chooseSheet(
  bytes: Buffer,
  file: string,
  options: TableOptions,
): Promise<{ layout: Layout; name?: string }> {
  const { parseWorkbook } = await import('./workbook.js');
  const sheets = (await parseWorkbook(bytes, file)).map(({ name, rows }) => ({
    name,
    layout: findLayout(rows, options),
  }));
  const filled = sheets.filter(({ layout }) => layout.header || layout.body.length > 0);
  if (filled.length === 0) throw new InputError(`${file}: the workbook is empty.`);
  const list = (some: typeof sheets): string =>
    listSome(
      some.map(({ name }) => quoted(name)),
      20,
    );
  const { sheet } = options;
  if (sheet !== undefined) {
    const chosen = sheets.find(({ name }) => fold(name) === fold(sheet)) ?? sheets[Number(sheet) - 1];
    if (chosen) return chosen;
    throw new InputError(`${file}: there is no sheet ${quoted(sheet)}. Its sheets are ${list(sheets)}.`);
  }
  const likeness = ({ matches, body }: Layout): number =>
    Math.min(matches, 2) * 2 + (body.some(({ cells }) => cells.filter(isFilled).length > 1) ? 1 : 0);
  const most = filled.reduce((high, { layout }) => Math.max(high, likeness(layout)), 0);
  const likely = filled.filter(({ layout }) => likeness(layout) === most);
  if (likely.length === 1) return likely[0];
  throw new InputError(`${file}: several sheets could hold the table (${list(likely)}). Name one with \`sheet\`.`);
}
