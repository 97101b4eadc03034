// Compares the output that a page shows with what the command printed, and brings the shown one up to date.
//
// A page may break a long line anywhere, and a line of "…" stands for lines that it leaves out. Progress lines are
// never shown. Times may differ, and so may the number of trials that an interrupted run got through.

const GAP = '…';
const WIDEST_LINE = 100;
const PROGRESS = /^[\d,]+\/[\d,]+ trials \(\d+%\).*\n/gm;
const DURATION = /\b\d+ (s|min)\b/g;
const TRIALS_SO_FAR = /\d+(?= trials? left| of \d+ trials done| left\.)/g;

/** Hides the cells beneath a heading of seconds. Numbers end where their heading does. */
function withoutSecondsColumn(lines) {
  let end;
  return lines.map((line) => {
    const heading = / {2}(seconds|segundos)(?= {2}|$)/.exec(line);
    if (heading || line === '') end = heading ? heading.index + heading[0].length : undefined;
    return end && !heading ? line.slice(0, end).replace(/[\d.]+$/, '#') + line.slice(end) : line;
  });
}

/** The words of some lines, with a space before and after each, and without what may vary. */
function comparable(lines) {
  const text = ` ${withoutSecondsColumn(lines).join(' ')} `.replace(/\s+/g, ' ');
  return text.replace(DURATION, '#').replace(TRIALS_SO_FAR, '#');
}

/** The shown lines, cut at each gap. A gap at either end leaves an empty part there. */
function partsOf(shown) {
  const parts = [[]];
  for (const line of shown.trimEnd().split('\n')) {
    if (line === GAP) parts.push([]);
    else parts.at(-1).push(line);
  }
  return parts;
}

function linesOf(printed) {
  const piece = new RegExp(`.{0,${WIDEST_LINE}}(?: |$)|\\S+ ?`, 'g');
  const wrap = (line) => (line.length <= WIDEST_LINE ? [line] : line.match(piece).filter(Boolean));
  const lines = printed.replace(PROGRESS, '').trimEnd().split('\n');
  return lines.flatMap(wrap).map((line) => line.trimEnd());
}

function matches(parts, lines) {
  const literal = (part) =>
    comparable(part)
      .trimEnd()
      .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(`^${parts.map(literal).join('(?: .*)?')} $`).test(comparable(lines));
}

/** The index of the line, from `first` on, that shares the most words with `wanted`. */
function nearestLine(lines, first, wanted) {
  const words = new Set(wanted.match(/\S+/g));
  const shared = lines.slice(first).map((line) => new Set(line.match(/\S+/g)?.filter((word) => words.has(word))).size);
  return first + Math.max(0, shared.indexOf(Math.max(...shared)));
}

/** Returns `shown` itself if it matches `printed`, and otherwise the same parts of `printed`. */
export function refreshed(shown, printed) {
  const [parts, lines] = [partsOf(shown), linesOf(printed)];
  if (matches(parts, lines)) return shown;
  let next = 0;
  const fresh = parts.map((part, at) => {
    if (part.length === 0) return [];
    const first = at === 0 ? 0 : nearestLine(lines, next, part[0]);
    next = at === parts.length - 1 ? lines.length : nearestLine(lines, first, part.at(-1)) + 1;
    return lines.slice(first, next);
  });
  return `${fresh.flatMap((part, at) => (at === 0 ? part : [GAP, ...part])).join('\n')}\n`;
}
