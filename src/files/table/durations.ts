// Reads durations as spreadsheets, pandas, R and people write them.
import type { Cell } from './cells.js';

/**
 * Matches "3:30", "03:30:00 a. m." and "0 days 03:30:00". R and pandas can also put a spreadsheet's day zero, in 1899,
 * before the time.
 */
const CLOCK =
  /^(?:(\d+) (?:days?|d[ií]as?),? |1899-12-3[01][ T])?(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?Z?\s?(?:([ap])\.?\s?m\.?|h|hrs?\.?)?$/i;
const AMOUNT = String.raw`(\d+(?:[.,]\d\d?)?)\s?`;
/** Matches "3 h 30 min", "45 min" and "PT3H30M". */
const WORDS = new RegExp(
  String.raw`^(?:PT)?(?:${AMOUNT}(?:h|hrs?|horas?|hours?)\.?\s?)?(?:${AMOUNT}(?:m|mins?|minutos?|minutes?)\.?\s?)?(?:${AMOUNT}s(?:e[cg])?)?$`,
  'i',
);

const amount = (text = '0'): number => Number(text.replace(',', '.'));

/** The minutes in a duration, or undefined for any other cell. "3:30" is hours and minutes, not minutes and seconds. */
export function minutesOf(cell: Cell): number | undefined {
  if (typeof cell === 'number' || cell.length > 64) return undefined;
  const clock = CLOCK.exec(cell);
  if (clock) {
    const [, days, hours, minutes, seconds, half] = clock;
    const hour = half ? (amount(hours) % 12) + (/p/i.test(half) ? 12 : 0) : amount(hours);
    return (amount(days) * 24 + hour) * 60 + amount(minutes) + amount(seconds) / 60;
  }
  const [, hours, minutes, seconds] = WORDS.exec(cell) ?? [];
  return (hours ?? minutes ?? seconds) ? amount(hours) * 60 + amount(minutes) + amount(seconds) / 60 : undefined;
}
