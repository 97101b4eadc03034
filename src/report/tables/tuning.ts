// The tables of a search over ranges.
import { formatCost, shorten } from '../../drawing/format.js';
import type { Report } from '../report.js';
import { wholePercent } from '../words/tuning.js';
import type { Words } from '../words/words.js';
import { keyColumn, numberCell, settingColumns } from './columns.js';
import { type Column, type TableContent, tabulate } from './table.js';

const LONGEST_LIST = 120;

function tuningColumn<Row>(
  words: Words,
  name: keyof Words['tuning']['columns'],
  cell: Column<Row>['cell'],
): Column<Row> {
  return { name, label: words.tuning.columns[name], cell };
}

export function confirmationTable({ study: { search, instances: shown }, words }: Report): TableContent | undefined {
  if (!search?.race.confirmation) return undefined;
  const { seeds, sides } = search.race.confirmation;
  const { title, note, roles } = words.tuning.confirmation;
  const rows = shown.flatMap(({ name }) =>
    sides.flatMap((entry) =>
      entry.instances.filter(({ instance }) => instance === name).map((results) => ({ entry, ...results })),
    ),
  );
  return {
    title,
    note,
    ...tabulate(rows, [
      keyColumn('instance', words, ({ instance }) => instance),
      tuningColumn(words, 'role', ({ entry: { role } }) => ({ value: role, text: roles[role] })),
      ...settingColumns(['algorithm', ...search.allFactors], words),
      tuningColumn(words, 'trials', () => seeds),
      tuningColumn(words, 'median_cost', ({ median }) => numberCell(median, formatCost)),
      tuningColumn(words, 'out_of_range', ({ out_of_range }) => out_of_range),
      tuningColumn(words, 'failed', ({ failed }) => failed),
    ]),
  };
}

export function importanceTable({ study: { search }, words }: Report): TableContent {
  const { names, tuning } = words;
  const rows = (search?.race.importance ?? []).flatMap(({ parameters, ...model }) =>
    parameters.map((parameter) => ({ ...model, ...parameter })),
  );
  return {
    ...tuning.importance,
    ...tabulate(rows, [
      keyColumn('algorithm', words, ({ algorithm }) => ({ value: algorithm, text: names.algorithm(algorithm) })),
      tuningColumn(words, 'entry', ({ entry }) => entry),
      tuningColumn(words, 'parameter', ({ name }) => ({ value: name, text: names.parameter(name) })),
      tuningColumn(words, 'values', ({ domain }) =>
        Array.isArray(domain)
          ? shorten(domain.map(names.level).join(', '), LONGEST_LIST)
          : tuning.range(...domain.between, domain.log),
      ),
      tuningColumn(words, 'best', ({ best }) => ({ value: best, text: names.level(best) })),
      tuningColumn(words, 'share', ({ share }) => numberCell(share, wholePercent)),
      tuningColumn(words, 'explained', ({ explained }) => numberCell(explained, wholePercent)),
    ]),
  };
}

export function samplesTable({ study: { search }, words }: Report): TableContent {
  const rows = (search?.race.candidates ?? []).map((entry) => ({ entry }));
  return {
    ...words.tuning.samples,
    ...tabulate(rows, [
      ...settingColumns(['algorithm', ...(search?.allFactors ?? [])], words),
      tuningColumn(words, 'trials', ({ entry }) => entry.seeds),
      tuningColumn(words, 'mean_rank', ({ entry }) => numberCell(entry.mean_rank, wholePercent)),
      tuningColumn(words, 'expected_rank', ({ entry }) => numberCell(entry.expected_rank, wholePercent)),
    ]),
  };
}
