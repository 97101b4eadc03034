// All that the user has chosen stands in the address, after the #, so that reloading or sharing it keeps the view:
//   #lang=es&is.a=1&is.a=2&max.reference_objective=12.5&sort=-seconds&trial=KEY&beside=reference:ine-first
import type { Lang } from '../../drawing/words/lang.js';

/** A trial passes if its value is among `values`, and within the bounds. A filter with none of them passes all. */
export interface ColumnFilter {
  values?: string[];
  min?: number;
  max?: number;
}

export interface PageChoices {
  lang?: Lang;
  /** By the column's id. */
  filters: Map<string, ColumnFilter>;
  /** A column's id, after a minus sign if the order is descending. */
  sort?: string;
  /** The ids of the columns to show, if the user has changed them. */
  columns?: string[];
  trial?: string;
  beside?: string;
}

export function readAddress(hash: string): PageChoices {
  const query = new URLSearchParams(hash.replace(/^#/, ''));
  const filters = new Map<string, ColumnFilter>();
  for (const [key, value] of query) {
    const [, kind, id] = /^(is|min|max)\.(.+)$/s.exec(key) ?? [];
    const filter = filters.get(id);
    if (kind === 'is') filters.set(id, { ...filter, values: [...(filter?.values ?? []), value] });
    else if (kind && value !== '' && Number.isFinite(Number(value)))
      filters.set(id, { ...filter, [kind]: Number(value) });
  }
  const [sort, trial, beside] = ['sort', 'trial', 'beside'].map((key) => query.get(key) || undefined);
  return {
    lang: (['en', 'es'] as const).find((lang) => lang === query.get('lang')),
    filters,
    sort,
    columns: query.has('show') ? query.getAll('show') : undefined,
    trial,
    beside,
  };
}

export function writeAddress({ filters, columns = [], ...single }: PageChoices): string {
  const query = new URLSearchParams();
  for (const [key, value] of Object.entries(single)) if (value !== undefined) query.set(key, value);
  for (const [id, { values = [], min, max }] of filters) {
    for (const value of values) query.append(`is.${id}`, value);
    if (min !== undefined) query.set(`min.${id}`, String(min));
    if (max !== undefined) query.set(`max.${id}`, String(max));
  }
  for (const id of columns) query.append('show', id);
  return `#${query}`;
}
