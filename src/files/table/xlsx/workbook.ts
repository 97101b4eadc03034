// An XLSX workbook (ECMA-376) is a zip of XML parts. Its values alone can mislead: a merged range stores one cell, a
// duration is a plain number, and rows can be hidden. So this folder reads the parts itself, and keeps what libraries
// that only read values drop.
import { posix } from 'node:path';
import { InputError } from '../../../model/errors.js';
import { LIMITS } from '../../limits.js';
import { openZip } from '../../zip.js';
import { cleanCell, type Row, refuseLargeTable } from '../cells.js';
import { readFormats } from './formats.js';
import { readSheet, type WorkbookContext } from './sheet.js';
import { isTrue, RichText, walk } from './xml.js';

export interface Worksheet {
  name: string;
  hidden: boolean;
  read(): Row[];
}

type Parts = (path: string | undefined) => Uint8Array | undefined;

/** The paths of the parts that one part links to, each under the link's id and also under its type. */
function linksOf(parts: Parts, path: string): Map<string | undefined, string> {
  const folder = posix.dirname(path);
  const links = new Map<string | undefined, string>();
  walk(parts(posix.join(folder, '_rels', `${posix.basename(path)}.rels`)), {
    open(name, attribute) {
      if (name !== 'Relationship') return;
      const target = posix.resolve('/', folder, attribute('Target') ?? '').slice(1);
      links.set(attribute('Id'), target).set(posix.basename(attribute('Type') ?? ''), target);
    },
  });
  return links;
}

function readStrings(part: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  walk(part, {
    open: (name) => rich.open(name),
    close: (name, text) => (name === 'si' ? strings.push(cleanCell(rich.take())) : rich.close(name, text)),
  });
  return strings;
}

export function openWorkbook(bytes: Buffer, file: string): Worksheet[] {
  const damaged = (cause?: unknown): InputError =>
    new InputError(`${file}: the workbook is damaged or cut short. Save it again, or as CSV.`, { cause });
  const orDamaged = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      throw error instanceof InputError ? error : damaged(error);
    }
  };
  const zip = openZip(bytes, LIMITS.workbookUnzippedBytes, {
    damaged,
    tooLarge: (limit) =>
      new InputError(`${file}: unzipped, the workbook passes the limit of ${limit}. Save the sheet as CSV.`),
  });
  const names = new Map(zip.names.map((name) => [name.toLowerCase(), name]));
  const parts: Parts = (path = '') => {
    const name = names.get(path.toLowerCase());
    return name === undefined ? undefined : zip.read(name);
  };

  return orDamaged(() => {
    const path = linksOf(parts, '').get('officeDocument') ?? 'xl/workbook.xml';
    const main = /workbook[^/]*\.xml$/i.test(path) ? parts(path) : undefined;
    if (!main) {
      const kind = names.has('content.xml') ? 'an OpenDocument file' : 'a zip archive';
      throw new InputError(`${file}: this is ${kind} but no XLSX workbook. Unzip it, or save it as XLSX or CSV.`);
    }
    const links = linksOf(parts, path);
    let cells = 0;
    const book: WorkbookContext = {
      strings: readStrings(parts(links.get('sharedStrings') ?? 'xl/sharedStrings.xml')),
      formats: readFormats(parts(links.get('styles') ?? 'xl/styles.xml')),
      from1904: false,
      recalculates: false,
      checkSize: (rows, columns) => refuseLargeTable(file, rows, columns, cells),
    };
    const sheets: Worksheet[] = [];
    walk(main, {
      open(name, attribute) {
        if (name === 'workbookPr') book.from1904 ||= isTrue(attribute('date1904'));
        if (name === 'calcPr') book.recalculates = isTrue(attribute('fullCalcOnLoad'));
        if (name !== 'sheet') return;
        const target = links.get(attribute('id'));
        const read = (): Row[] => {
          const part = parts(target);
          if (!part) throw damaged();
          const rows = readSheet(part, book);
          cells += rows.length * (rows[0]?.cells.length ?? 0);
          return rows;
        };
        const hidden = /hidden/i.test(attribute('state') ?? '');
        sheets.push({ name: attribute('name') ?? '', hidden, read: () => orDamaged(read) });
      },
    });
    return sheets;
  });
}
