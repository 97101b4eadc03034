// Counts and lists as messages give them.

/** "594, 595, 596, …": the first few of a list. */
export function listSome(items: readonly (string | number)[], most = 5): string {
  return items.length > most ? `${items.slice(0, most).join(', ')}, …` : items.join(', ');
}

/** "1 district", "1,500 sections". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? singular : plural}`;
}

let collator: Intl.Collator | undefined;

/** The order in which 2 comes before 10, whatever the machine's locale. */
export function naturalOrder(first: string, second: string): number {
  collator ??= new Intl.Collator('en', { numeric: true });
  return collator.compare(first, second) || (first < second ? -1 : Number(first > second));
}
