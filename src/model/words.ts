// Formats counts and lists for messages.

/** Lists the first few items, as in "594, 595, 596, …". */
export function listSome(items: readonly (string | number)[], most = 5): string {
  return items.length > most ? `${items.slice(0, most).join(', ')}, …` : items.join(', ');
}

/** A number with its noun, as in "1 district" or "1,500 sections". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? singular : plural}`;
}

let collator: Intl.Collator | undefined;

/** Compares names so that "2" comes before "10", whatever the machine's locale. */
export function naturalOrder(first: string, second: string): number {
  collator ??= new Intl.Collator('en', { numeric: true });
  return collator.compare(first, second) || (first < second ? -1 : Number(first > second));
}
