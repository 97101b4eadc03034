/** Bad input or usage. The message names the file, the place, the cause and the way out; no stack trace is shown. */
export class InputError extends Error {
  override name = 'InputError';
}

/** "594, 595, 596, …": the first few of a list, for a message. */
export function listSome(items: readonly (string | number)[], most = 5): string {
  return items.length > most ? `${items.slice(0, most).join(', ')}, …` : items.join(', ');
}

/** "1 district", "1,500 sections". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? singular : plural}`;
}
