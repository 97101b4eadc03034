// The tables of a search over ranges.
import { formatCost, shorten } from '../../drawing/format.js';
import type { Report } from '../report.js';
import { wholePercent } from '../words/tuning.js';
import type { Words } from '../words/words.js';
import { figure, settingCells, settingColumns } from './columns.js';
import type { Column, TableContent } from './table.js';

const LONGEST_LIST = 120;

const columnsOf = ({ tuning }: Words, ...names: (keyof Words['tuning']['columns'])[]): Column[] =>
  names.map((name) => ({ name, label: tuning.columns[name] }));

export function confirmationTable({ study: { search, instances: shown }, words }: Report): TableContent | undefined {
  if (!search?.race.confirmation) return undefined;
  const { seeds, sides } = search.race.confirmation;
  const { title, note, roles } = words.tuning.confirmation;
  const settings = ['algorithm', ...search.allFactors];
  return {
    title,
    note,
    columns: [
      ...[...settingColumns(['instance'], words), ...columnsOf(words, 'role'), ...settingColumns(settings, words)],
      ...columnsOf(words, 'trials', 'median_cost', 'out_of_range', 'failed'),
    ],
    rows: shown.flatMap(({ name }) =>
      sides.flatMap((side) =>
        side.instances
          .filter(({ instance }) => instance === name)
          .map(({ median, out_of_range, failed }) => [
            ...[name, { value: side.role, text: roles[side.role] }, ...settingCells(side, settings, words)],
            ...[seeds, figure(median, formatCost), out_of_range, failed],
          ]),
      ),
    ),
  };
}

export function importanceTable({ study: { search }, words }: Report): TableContent {
  const { names, tuning } = words;
  return {
    ...tuning.importance,
    columns: [
      ...settingColumns(['algorithm'], words),
      ...columnsOf(words, 'entry', 'parameter', 'values', 'best', 'share', 'explained'),
    ],
    rows: (search?.race.importance ?? []).flatMap(({ algorithm, entry, explained, parameters }) =>
      parameters.map(({ name, domain, best, share }) => [
        ...[
          { value: algorithm, text: names.algorithm(algorithm) },
          entry,
          { value: name, text: names.parameter(name) },
        ],
        Array.isArray(domain)
          ? shorten(domain.map(names.level).join(', '), LONGEST_LIST)
          : tuning.range(...domain.between, domain.log),
        ...[{ value: best, text: names.level(best) }, figure(share, wholePercent), figure(explained, wholePercent)],
      ]),
    ),
  };
}

export function samplesTable({ study: { search }, words }: Report): TableContent {
  const settings = ['algorithm', ...(search?.allFactors ?? [])];
  return {
    ...words.tuning.samples,
    columns: [...settingColumns(settings, words), ...columnsOf(words, 'trials', 'mean_rank', 'expected_rank')],
    rows: (search?.race.candidates ?? []).map((candidate) => [
      ...settingCells(candidate, settings, words),
      ...[candidate.seeds, figure(candidate.mean_rank, wholePercent), figure(candidate.expected_rank, wholePercent)],
    ]),
  };
}
