// A workbook keeps dates, durations and percentages as plain numbers. Only a cell's format tells them apart, so they
// are turned into the text that a CSV file would have.
import type { Cell } from '../cells.js';
import { walk } from './xml.js';

export type NumberFormat = 'number' | 'percent' | 'date' | 'clock' | 'elapsed';

/** The built-in formats are listed in ECMA-376, part 1, 18.8.30. */
function builtIn(id: number): NumberFormat {
  if (id === 9 || id === 10) return 'percent';
  if (id === 46) return 'elapsed';
  if ([18, 19, 20, 21, 32, 33, 45, 47].includes(id)) return 'clock';
  return (id >= 14 && id <= 36) || (id >= 50 && id <= 58) ? 'date' : 'number';
}

function formatOf(code: string): NumberFormat {
  const bare = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|general|standard/gi, '');
  if (/\[(h+|m+|s+)\]/i.test(bare)) return 'elapsed';
  const [letters] = bare.replace(/\[[^\]]*\]/g, '').split(';');
  if (/[dy]/i.test(letters)) return 'date';
  if (/[hs]/i.test(letters)) return 'clock';
  return /m/i.test(letters) ? 'date' : letters.includes('%') ? 'percent' : 'number';
}

/** The format of each cell style. */
export function readFormats(styles: Uint8Array | undefined): NumberFormat[] {
  const custom = new Map<number, NumberFormat>();
  const formats: NumberFormat[] = [];
  let list = '';
  walk(styles, {
    open(name, attribute) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) list = name;
      const id = Number(attribute('numFmtId') ?? 0);
      if (name === 'numFmt' && list === 'numFmts') custom.set(id, formatOf(attribute('formatCode') ?? ''));
      if (name === 'xf' && list === 'cellXfs') formats.push(custom.get(id) ?? builtIn(id));
    },
  });
  return formats;
}

const DAY = 86_400_000;

export function displayedValue(value: number, format: NumberFormat | undefined, from1904: boolean): Cell {
  if (!format || format === 'number') return value;
  if (format === 'percent') return `${Number((100 * value).toPrecision(15))}%`;
  const time = Math.round(value * DAY);
  // A clock format hides whole days, so a value of a day or more is treated as a date.
  if (value >= 0 && (format === 'elapsed' || (format === 'clock' && value < 1))) {
    const rest = new Date(time % 3_600_000).toJSON()?.slice(14, 23).replace('.000', '');
    return `${Math.floor(time / 3_600_000)}:${rest}`;
  }
  const date = new Date(Date.UTC(1899, 11, 30) + time + (from1904 ? 1462 * DAY : 0));
  return (
    date
      .toJSON()
      ?.slice(0, time % DAY ? 19 : 10)
      .replace('T', ' ') ?? '#NUM!'
  );
}
