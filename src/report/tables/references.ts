// The tables that set results beside the reference plans.

import { distinct } from '../../analysis/collections.js';
import { compareWithReferences, gapTo, targetReferences } from '../../analysis/references.js';
import type { InstanceStudy } from '../../analysis/study.js';
import { formatChange, formatCost } from '../../drawing/format.js';
import type { ReferenceScore } from '../../model/references.js';
import type { Report } from '../report.js';
import type { Words } from '../words/words.js';
import {
  column,
  type EntryRow,
  keyColumn,
  numberCell,
  reachedColumn,
  settingColumns,
  shareCell,
  statusCell,
} from './columns.js';
import { type Column, noteOf, type ReportCell, type TableContent, tabulate } from './table.js';

const MAX_GAP_COLUMNS = 3;

const star = ({ valid }: ReferenceScore): string => (valid ? '' : '*');

export function referenceCell(reference: ReferenceScore, { names }: Words): ReportCell {
  return { value: reference.label, text: names.reference(reference.label) + star(reference) };
}

export function starNote(instances: readonly InstanceStudy[], { charts }: Words): string | false {
  return instances.flatMap(targetReferences).some(star) && charts.typologyMark;
}

/** A column of gaps for each reference, to stand beside a median cost. CSV files have them in `gaps` instead. */
export function gapColumns(instances: readonly InstanceStudy[], words: Words) {
  const { names, tables } = words;
  const byInstance = new Map(instances.map((instance) => [instance.name, targetReferences(instance)]));
  const labels = distinct([...byInstance.values()].flat().map(({ label }) => label)).slice(0, MAX_GAP_COLUMNS);
  const columnOf = (label: string): Column<EntryRow> => ({
    name: label,
    label: tables.gapColumn(names.reference(label)),
    onlyFor: 'people',
    cell({ entry }) {
      const reference = byInstance.get(entry.instance)?.find((each) => each.label === label);
      return reference && numberCell(gapTo(reference, entry).median, (gap) => formatChange(gap) + star(reference));
    },
  });
  return {
    columns: labels.map(columnOf),
    note: labels.length > 0 && noteOf(tables.gapColumns, starNote(instances, words)),
  };
}

export function referencesTable({ study, words }: Report): TableContent {
  const { title, note } = words.tables.references;
  const rows = study.instances.flatMap(({ name, references }) => references.map((score) => ({ ...score, name })));
  return {
    title,
    note,
    ...tabulate(rows, [
      keyColumn('instance', words, ({ name }) => name),
      column(words, 'reference', ({ label }) => ({ value: label, text: words.names.reference(label) })),
      column(words, 'status', (score) => statusCell(score, words)),
      column(words, 'cost', ({ objective }) => numberCell(objective, formatCost)),
      column(words, 'c1_sum', ({ c1 }) => numberCell(c1, formatCost)),
      column(words, 'c2_sum', ({ c2 }) => numberCell(c2, formatCost)),
      column(words, 'exceptions', ({ exceptions }) => exceptions),
      column(words, 'fractions', ({ fractions }) => fractions),
    ]),
  };
}

/** Sums up all the instances in a row for each reference and algorithm. */
export function reachedTable({ study, words }: Report): TableContent {
  const { title, note } = words.tables.reached;
  return {
    title,
    note: noteOf(note, starNote(study.instances, words)),
    ...tabulate(compareWithReferences(study), [
      column(words, 'reference', ({ gaps }) =>
        referenceCell((gaps.find(({ reference }) => star(reference)) ?? gaps[0]).reference, words),
      ),
      keyColumn('algorithm', words, ({ algorithm }) => ({ value: algorithm, text: words.names.algorithm(algorithm) })),
      column(words, 'instances_reached', (row) => shareCell(row.instancesReached, row.gaps.length, false), [
        'instances',
      ]),
      column(words, 'trials_reached', (row) => shareCell(row.reached, row.trials, false), ['trials', 'reached_share']),
      column(words, 'median_gap', ({ typicalGap }) => numberCell(typicalGap, formatChange)),
    ]),
  };
}

export function gapsTable({ study, words }: Report): TableContent {
  const { title, note } = words.tables.gaps;
  const rows = study.instances.flatMap((instance) =>
    instance.ranking.flatMap(({ rival: entry }) =>
      targetReferences(instance).map((reference) => ({ entry, reference, ...gapTo(reference, entry) })),
    ),
  );
  return {
    title,
    note: noteOf(note, starNote(study.instances, words)),
    ...tabulate(rows, [
      ...settingColumns(['instance', 'algorithm', ...study.allFactors], words),
      column(words, 'reference', ({ reference }) => referenceCell(reference, words)),
      column(words, 'target_cost', ({ reference }) => numberCell(reference.objective, formatCost)),
      column(words, 'median_gap', ({ median }) => numberCell(median, formatChange)),
      column(words, 'best_gap', ({ best }) => numberCell(best, formatChange)),
      reachedColumn(words),
    ]),
  };
}
