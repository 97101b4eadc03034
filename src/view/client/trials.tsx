// All the trials: the filters, the parallel coordinates and the table. The three show one and the same selection.
import { useMemo } from 'preact/hooks';
import type { ColumnFilter, PageChoices } from './address.js';
import { columnsOf, DEFAULT_SORT, passing, STATUSES, sortedBy, trialKey } from './columns.js';
import { ColumnChooser, Filters, focusFilter } from './filters.js';
import { ParallelCoordinates } from './parallel-coordinates.js';
import { Card, goTo } from './parts.js';
import type { WatchedSweep } from './requests.js';
import { TrialsTable } from './table.js';
import type { PageWords } from './words.js';

interface TrialsProps {
  sweep: WatchedSweep;
  choices: PageChoices;
  choose(change: Partial<PageChoices>): void;
  words: PageWords;
}

export function TrialsCard({ sweep: { design, rows }, choices, choose, words }: TrialsProps) {
  const { filters, sort = DEFAULT_SORT } = choices;
  const columns = useMemo(() => columnsOf(design, rows, words), [design, rows, words]);
  const sorted = useMemo(() => sortedBy(sort, columns), [sort, columns]);
  const trials = useMemo(() => passing(sorted, columns, filters), [sorted, columns, filters]);
  // A column with a filter is always shown, so that no filter acts unseen.
  const isShown = columns.map(
    ({ id, isShownAtFirst }) => filters.has(id) || (choices.columns?.includes(id) ?? isShownAtFirst),
  );
  const shown = useMemo(() => columns.filter((_, at) => isShown[at]), [columns, isShown.join()]);
  const [chosen, beside] = useMemo(
    () =>
      [choices.trial, choices.beside].map((key) => (key ? rows.findIndex((row) => trialKey(design, row) === key) : -1)),
    [design, rows, choices.trial, choices.beside],
  );

  const instances = columns.find(({ id }) => id === 'instance')?.values;
  const isComparable = (trial: number): boolean =>
    chosen >= 0 &&
    trial !== chosen &&
    instances?.[trial] === instances?.[chosen] &&
    [trial, chosen].every((at) => rows[at][2] === null);

  function setFilter(id: string, filter: ColumnFilter | undefined): void {
    const changed = new Map(filters);
    if (filter) changed.set(id, filter);
    else changed.delete(id);
    choose({ filters: changed });
  }

  function openFilter(id: string): void {
    if (!filters.has(id)) setFilter(id, {});
    focusFilter(id);
  }

  function show(change: Partial<PageChoices>): void {
    choose(change);
    // The card must be drawn first, or the page would be too short to scroll to it.
    setTimeout(() => goTo('chosen'));
  }

  const onChoose = (trial: number): void =>
    show({
      trial: trialKey(design, rows[trial]),
      beside: isComparable(trial) && trial !== beside ? choices.beside : undefined,
    });

  if (rows.length === 0)
    return (
      <Card id="trials" title={words.trials}>
        <p class="empty">{words.noTrials}</p>
      </Card>
    );
  const count = (
    <output class="count" id="shown">
      {words.shown(trials.length, rows.length)}
    </output>
  );
  return (
    <Card id="trials" title={words.trials} aside={count}>
      <Filters {...{ columns, filters, setFilter, openFilter, words }} clear={() => choose({ filters: new Map() })}>
        <ColumnChooser {...{ columns, shown, words }} onChange={(ids) => choose({ columns: ids })} />
      </Filters>
      <p class="legend">
        <span class="hint">{words.howToRead}</span>
        {STATUSES.map((status) => (
          <span key={status} class={`key ${status}`}>
            {words.statuses[status]}
          </span>
        ))}
      </p>
      <ParallelCoordinates
        columns={shown}
        {...{ rows, trials, chosen, filters, setFilter, openFilter, onChoose, words }}
      />
      <TrialsTable
        columns={shown}
        {...{ design, rows, trials, chosen, beside, filters, sort, isComparable, onChoose, words }}
        onSort={(order) => choose({ sort: order })}
        onCompare={(trial) => show({ beside: trialKey(design, rows[trial]) })}
      />
    </Card>
  );
}
