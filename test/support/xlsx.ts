// Workbooks written by hand, for what the library that writes them cannot make.
import { zip } from './map-files.js';

/** A cell is text, a number, null, or `{ raw }`: its attributes and content as XML. */
function cellXml(cell, column, line) {
  const start = `<c r="${String.fromCharCode(65 + column)}${line}"`;
  if (cell === null) return '';
  if (typeof cell === 'string') return `${start} t="inlineStr"><is><t>${cell}</t></is></c>`;
  return `${start}${cell.raw ?? `><v>${cell}</v>`}</c>`;
}

/** A number in the style at this place of `formats`. */
export const styled = (value, format) => ({ raw: ` s="${format + 1}"><v>${value}</v>` });

/** The parts of a workbook. A sheet is its rows, or `{ rows, merges, hiddenRows, state, after }`. */
export function xlsxParts(sheets, { formats = [], strings = '', settings = '' } = {}) {
  const list = Object.entries(sheets).map(([name, sheet]) => ({ name, ...(sheet.rows ? sheet : { rows: sheet }) }));
  const each = (items, xml) => items.map(xml).join('');
  const idOf = (format, at) => (typeof format === 'number' ? format : 164 + at);
  const sheetXml = ({ rows, merges = [], hiddenRows = [], after = '' }) => {
    const row = (cells, at) =>
      `<row r="${at + 1}" hidden="${hiddenRows.includes(at + 1)}">${each(cells, (cell, column) => cellXml(cell, column, at + 1))}</row>`;
    return `<worksheet><sheetData>${each(rows, row)}${after}</sheetData><mergeCells>${each(merges, (ref) => `<mergeCell ref="${ref}"/>`)}</mergeCells></worksheet>`;
  };
  return {
    'xl/workbook.xml': `<workbook>${settings}<sheets>${each(list, ({ name, state = 'visible' }, at) => `<sheet name="${name}" state="${state}" r:id="s${at}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(list, (_, at) => `<Relationship Id="s${at}" Target="/xl/s${at}.xml"/>`)}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${each(formats, (code, at) => (typeof code === 'string' ? `<numFmt numFmtId="${idOf(code, at)}" formatCode='${code}'/>` : ''))}</numFmts><cellXfs><xf/>${each(formats, (code, at) => `<xf numFmtId="${idOf(code, at)}"/>`)}</cellXfs></styleSheet>`,
    ...Object.fromEntries(list.map((sheet, at) => [`xl/s${at}.xml`, sheetXml(sheet)])),
  };
}

export const xlsx = (sheets, options) => zip(xlsxParts(sheets, options));
