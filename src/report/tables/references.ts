// The tables that set results beside the reference plans.

import { distinct } from '../../analysis/collections.js';
import { compareWithReferences, gapTo, targetReferences } from '../../analysis/references.js';
import type { Entry, InstanceStudy } from '../../analysis/study.js';
import { formatChange, formatCost } from '../../drawing/format.js';
import type { ReferenceScore } from '../../model/references.js';
import type { Report } from '../report.js';
import type { Words } from '../words/words.js';
import { columnsNamed, figure, settingCells, settingColumns, shareFigure, statusCell } from './columns.js';
import { type Column, noteOf, type ReportCell, type TableContent } from './table.js';

const MAX_GAP_COLUMNS = 3;

const star = ({ valid }: ReferenceScore): string => (valid ? '' : '*');

export function referenceCell(reference: ReferenceScore, { names }: Words): ReportCell {
  return { value: reference.label, text: names.reference(reference.label) + star(reference) };
}

export function starNote(instances: readonly InstanceStudy[], { charts }: Words): string | false {
  return instances.flatMap(targetReferences).some(star) && charts.typologyMark;
}

/** A column of gaps for each reference, to stand beside a median cost. */
export function gapColumns(instances: readonly InstanceStudy[], words: Words) {
  const { names, tables } = words;
  const byInstance = new Map(instances.map((instance) => [instance.name, targetReferences(instance)]));
  const labels = distinct([...byInstance.values()].flat().map(({ label }) => label)).slice(0, MAX_GAP_COLUMNS);
  return {
    columns: labels.map((name): Column => ({ name, label: tables.gapColumn(names.reference(name)), forPeople: true })),
    note: labels.length > 0 && noteOf(tables.gapColumns, starNote(instances, words)),
    cells: (entry: Entry): ReportCell[] =>
      labels.map((label) => {
        const reference = byInstance.get(entry.instance)?.find((each) => each.label === label);
        return reference && figure(gapTo(reference, entry).median, (gap) => formatChange(gap) + star(reference));
      }),
  };
}

export function referencesTable({ study, words }: Report): TableContent {
  const { title, note } = words.tables.references;
  return {
    title,
    note,
    columns: [
      ...settingColumns(['instance'], words),
      ...columnsNamed(words, 'reference', 'status', 'cost', 'c1_sum', 'c2_sum', 'exceptions', 'fractions'),
    ],
    rows: study.instances.flatMap(({ name, references }) =>
      references.map((score) => [
        ...[name, { value: score.label, text: words.names.reference(score.label) }, statusCell(score, words)],
        ...[score.objective, score.c1, score.c2].map((cost) => figure(cost, formatCost)),
        ...[score.exceptions, score.fractions],
      ]),
    ),
  };
}

/** All the instances in a few rows. */
export function reachedTable({ study, words }: Report): TableContent {
  const { names, columns } = words;
  const { title, note } = words.tables.reached;
  return {
    title,
    note: noteOf(note, starNote(study.instances, words)),
    columns: [
      ...[...columnsNamed(words, 'reference'), ...settingColumns(['algorithm'], words)],
      { name: 'instances_reached', label: columns.instances_reached, parts: ['instances'] },
      { name: 'trials_reached', label: columns.trials_reached, parts: ['trials', 'reached_share'] },
      ...columnsNamed(words, 'median_gap'),
    ],
    rows: compareWithReferences(study).map(({ algorithm, gaps, instancesReached, reached, trials, typicalGap }) => [
      referenceCell((gaps.find(({ reference }) => star(reference)) ?? gaps[0]).reference, words),
      { value: algorithm, text: names.algorithm(algorithm) },
      shareFigure(instancesReached, gaps.length, false),
      shareFigure(reached, trials, false),
      figure(typicalGap, formatChange),
    ]),
  };
}

export function gapsTable({ study, words }: Report): TableContent {
  const { title, note } = words.tables.gaps;
  const settings = ['instance', 'algorithm', ...study.allFactors];
  return {
    title,
    note: noteOf(note, starNote(study.instances, words)),
    columns: [
      ...settingColumns(settings, words),
      ...columnsNamed(words, 'reference', 'target_cost', 'median_gap', 'best_gap', 'trials_reached'),
    ],
    rows: study.instances.flatMap((instance) =>
      instance.ranking.flatMap(({ rival }) =>
        targetReferences(instance).map((reference) => {
          const { median, best, reached } = gapTo(reference, rival);
          return [
            ...[...settingCells(rival, settings, words), referenceCell(reference, words)],
            ...[figure(reference.objective, formatCost), figure(median, formatChange), figure(best, formatChange)],
            shareFigure(reached, rival.trials.length),
          ];
        }),
      ),
    ),
  };
}
