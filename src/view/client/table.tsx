// The trials that pass the filters, a page at a time.
import { useLayoutEffect, useState } from 'preact/hooks';
import type { SweepDesign, TrialRow } from '../protocol.js';
import type { ColumnFilter } from './address.js';
import { STATUSES, type TrialColumn, trialKey } from './columns.js';
import type { PageWords } from './words.js';

const PAGE_ROWS = 10;

interface TableProps {
  design: SweepDesign;
  rows: TrialRow[];
  columns: TrialColumn[];
  /** Those that pass the filters, in order. */
  trials: Uint32Array;
  filters: Map<string, ColumnFilter>;
  sort: string;
  chosen: number;
  beside: number;
  isComparable(trial: number): boolean;
  onChoose(trial: number): void;
  onCompare(trial: number): void;
  onSort(sort: string): void;
  words: PageWords;
}

const alignmentOf = ({ levels }: TrialColumn): string =>
  levels && Number.isNaN(Number(levels[0])) ? 'text' : 'number';

function Cell({ column, trial }: { column: TrialColumn; trial: number }) {
  const value = column.values[trial];
  const text = Number.isNaN(value) ? (column.nonNumeric?.of(trial) ?? '–') : column.format(value);
  return (
    <td class={alignmentOf(column)} data-column={column.id}>
      {column.id === 'status' ? <span class={`key ${STATUSES[value]}`}>{text}</span> : text}
    </td>
  );
}

/** The up and down arrows move between the rows. */
function onRowKey(event: KeyboardEvent): void {
  const row = (event.currentTarget as Element).closest('tr');
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  next.querySelector('button')?.focus();
}

export function TrialsTable(props: TableProps) {
  const {
    design,
    rows,
    columns,
    trials,
    filters,
    sort,
    chosen,
    beside,
    isComparable,
    onChoose,
    onCompare,
    onSort,
    words,
  } = props;
  const [wantedPage, setPage] = useState(0);
  useLayoutEffect(() => setPage(0), [filters, sort]);
  const lastPage = Math.max(0, Math.ceil(trials.length / PAGE_ROWS) - 1);
  const page = Math.min(wantedPage, lastPage);
  const shown = [...trials.subarray(page * PAGE_ROWS, (page + 1) * PAGE_ROWS)];
  const hasErrors = shown.some((trial) => rows[trial][2] !== null);
  const orderOf = (id: string) => (sort === id ? 'ascending' : sort === `-${id}` ? 'descending' : undefined);
  return (
    <>
      <div class="overflow">
        <table class="grid trials">
          <thead>
            <tr>
              <th scope="col">{words.trial}</th>
              {columns.map((column) => (
                <th key={column.id} scope="col" class={alignmentOf(column)} aria-sort={orderOf(column.id)}>
                  <button type="button" onClick={() => onSort(sort === column.id ? `-${column.id}` : column.id)}>
                    {column.label}
                  </button>
                </th>
              ))}
              {hasErrors && <th scope="col">{words.error}</th>}
              <td />
            </tr>
          </thead>
          <tbody>
            {shown.map((trial) => (
              <tr
                key={trial}
                class={trial === chosen ? 'chosen' : trial === beside ? 'beside' : ''}
                onClick={() => onChoose(trial)}
              >
                <th scope="row">
                  <button type="button" aria-pressed={trial === chosen} onKeyDown={onRowKey}>
                    {trialKey(design, rows[trial])}
                  </button>
                </th>
                {columns.map((column) => (
                  <Cell key={column.id} column={column} trial={trial} />
                ))}
                {hasErrors && <td class="error">{rows[trial][2]}</td>}
                <td class="number">
                  {isComparable(trial) && (
                    <button
                      type="button"
                      class="small"
                      aria-pressed={trial === beside}
                      onClick={(event) => {
                        event.stopPropagation();
                        onCompare(trial);
                      }}
                    >
                      {words.compare}
                    </button>
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {trials.length === 0 ? (
        <p class="empty">{words.noMatch}</p>
      ) : (
        <div class="toolbar pager">
          <span class="hint">{words.tableHelp}</span>
          <span>{words.rows(page * PAGE_ROWS + 1, page * PAGE_ROWS + shown.length, trials.length)}</span>
          <button type="button" aria-disabled={page === 0} onClick={() => setPage(Math.max(0, page - 1))}>
            {words.previous}
          </button>
          <button type="button" aria-disabled={page === lastPage} onClick={() => setPage(Math.min(lastPage, page + 1))}>
            {words.next}
          </button>
        </div>
      )}
    </>
  );
}
