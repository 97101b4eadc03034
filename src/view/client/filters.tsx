// The filters as ordinary form fields, so that the keyboard can do all that dragging along an axis does.
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import type { ColumnFilter } from './address.js';
import type { TrialColumn } from './columns.js';
import type { PageWords } from './words.js';

/** A numeric parameter with more levels than this is filtered by bounds, and not by a box for each level. */
const MAX_BOXES = 40;
const GROUPS = ['settings', 'results'] as const;

export interface FilterControls {
  filters: Map<string, ColumnFilter>;
  setFilter(id: string, filter: ColumnFilter | undefined): void;
  /** Shows a column's filter, and moves the keyboard to it. */
  openFilter(id: string): void;
}

/** Focuses a filter's first field, once the page has drawn it. */
export function focusFilter(id: string): void {
  setTimeout(() => document.getElementById(`filter-${id}`)?.querySelector('input')?.focus());
}

const toggled = (all: string[], one: string): string[] =>
  all.includes(one) ? all.filter((other) => other !== one) : [...all, one];

/** `unit` is how many of the field's units make one of the column's: 100 for a percentage. */
function BoundField(props: { label: string; bound?: number; unit: number; onChange(bound: number | undefined): void }) {
  const { label, bound, unit, onChange } = props;
  const boundOf = (text: string): number | undefined =>
    text === '' ? undefined : Number((Number(text) / unit).toPrecision(15));
  // What was typed stays as it is while it means the same bound. Otherwise "1.0" could never become "1.05".
  const [typed, setTyped] = useState('');
  const text =
    boundOf(typed) === bound ? typed : bound === undefined ? '' : String(Number((bound * unit).toPrecision(15)));
  return (
    <label>
      {label}
      <input
        type="number"
        step="any"
        value={text}
        onInput={({ currentTarget: { value } }) => {
          setTyped(value);
          onChange(boundOf(value));
        }}
      />
      {unit === 100 && '%'}
    </label>
  );
}

function FilterFields(props: {
  column: TrialColumn;
  filter: ColumnFilter;
  onChange(filter?: ColumnFilter): void;
  words: PageWords;
}) {
  const { column, filter, onChange, words } = props;
  const { id, label, levels } = column;
  const { values = [], min, max } = filter;
  const hasBoxes = levels && (levels.length <= MAX_BOXES || Number.isNaN(Number(levels[0])));
  const hasBounds = !hasBoxes || min !== undefined || max !== undefined;
  // An address that was edited, or made for another folder, may name values that have no box.
  const withoutBoxes = values.filter((value) => !hasBoxes || !levels.includes(value));
  const unit = id === 'max_deviation' ? 100 : 1;
  return (
    <fieldset class="filter" id={`filter-${id}`} aria-label={label}>
      <b>{label}</b>
      {hasBoxes &&
        levels.map((level, at) => (
          <label key={level}>
            <input
              type="checkbox"
              checked={values.includes(level)}
              onChange={() => onChange({ ...filter, values: toggled(values, level) })}
            />
            {column.format(at)}
          </label>
        ))}
      {withoutBoxes.length > 0 && <span>= {withoutBoxes.join(', ')}</span>}
      {hasBounds && (
        <BoundField
          label={words.from}
          bound={min}
          unit={unit}
          onChange={(bound) => onChange({ ...filter, min: bound })}
        />
      )}
      {hasBounds && (
        <BoundField
          label={words.to}
          bound={max}
          unit={unit}
          onChange={(bound) => onChange({ ...filter, max: bound })}
        />
      )}
      <button
        type="button"
        aria-label={words.removeFilter(label)}
        title={words.removeFilter(label)}
        onClick={() => onChange()}
      >
        ×
      </button>
    </fieldset>
  );
}

export function Filters(
  props: FilterControls & { columns: TrialColumn[]; clear(): void; words: PageWords; children: ComponentChildren },
) {
  const { columns, filters, setFilter, openFilter, clear, words } = props;
  const [wanted, setWanted] = useState('status');
  const remove = (change: () => void): void => {
    change();
    document.getElementById('filter-by')?.focus({ preventScroll: true });
  };
  return (
    <div class="filters">
      <div class="toolbar">
        <label>
          {words.addFilter}
          <select id="filter-by" value={wanted} onChange={({ currentTarget }) => setWanted(currentTarget.value)}>
            {GROUPS.map((group) => (
              <optgroup key={group} label={words[group]}>
                {columns
                  .filter((column) => column.group === group)
                  .map(({ id, label }) => (
                    <option key={id} value={id}>
                      {label}
                    </option>
                  ))}
              </optgroup>
            ))}
          </select>
        </label>
        <button type="button" onClick={() => openFilter(wanted)}>
          {words.add}
        </button>
        <button type="button" disabled={filters.size === 0} onClick={() => remove(clear)}>
          {words.clearFilters}
        </button>
        {props.children}
      </div>
      {columns.map((column) => {
        const filter = filters.get(column.id);
        const onChange = (changed?: ColumnFilter): void =>
          changed ? setFilter(column.id, changed) : remove(() => setFilter(column.id, undefined));
        return filter && <FilterFields key={column.id} {...{ column, filter, onChange, words }} />;
      })}
    </div>
  );
}

export function ColumnChooser(props: {
  columns: TrialColumn[];
  shown: TrialColumn[];
  onChange(ids: string[]): void;
  words: PageWords;
}) {
  const { columns, shown, onChange, words } = props;
  const ids = shown.map(({ id }) => id);
  return (
    <details class="chooser">
      <summary>{words.chooseColumns}</summary>
      <div>
        {GROUPS.map((group) => (
          <fieldset key={group}>
            <legend>{words[group]}</legend>
            {columns
              .filter((column) => column.group === group)
              .map(({ id, label }) => (
                <label key={id}>
                  <input type="checkbox" checked={ids.includes(id)} onChange={() => onChange(toggled(ids, id))} />
                  {label}
                </label>
              ))}
          </fieldset>
        ))}
      </div>
    </details>
  );
}
