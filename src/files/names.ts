// Users spell the names of columns, keys and layers in many ways. This file matches such names, and suggests the
// nearest one for a name that is misspelt.
/** A name without its case, accents and spacing, so that "Sección " and "SECCION" are equal. */
export function fold(name: string): string {
  return name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[\s_]+/g, ' ')
    .trim();
}

/** The index in `names` of the first of `wanted` that is there, or -1. An exact match comes before a folded one. */
export function findName(names: readonly string[], wanted: readonly string[]): number {
  const folded = names.map(fold);
  for (const name of wanted) {
    const index = names.includes(name) ? names.indexOf(name) : folded.indexOf(fold(name));
    if (index >= 0) return index;
  }
  return -1;
}

/** The edit distance between two words. Swapping two adjacent letters counts as one edit. */
function distance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      row[j] = Math.min(row[j - 1] + 1, rows[i - 1][j] + 1, rows[i - 1][j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1));
      if (from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1]) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[from.length][to.length];
}

/** The candidate of which `word` is most likely a misspelling, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = fold(word).slice(0, 80);
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const right = fold(candidate).slice(0, 80);
    const edits = distance(typed, right);
    const shorter = Math.min(typed.length, right.length);
    const close = edits < shorter && edits <= Math.max(1, Math.floor(Math.max(typed.length, right.length) / 3));
    const abridged = shorter >= 3 && (right.includes(typed) || typed.includes(right));
    if ((close || abridged) && edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** " Did you mean `alpha`?", or nothing if no candidate is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const match = nearest(word, candidates);
  return match === undefined ? '' : ` Did you mean \`${match}\`?`;
}

/** Formats a user's text for a message: quoted, on one line, and cut to 60 characters. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
