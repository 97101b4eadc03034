// What a table's cells can show. The names follow the columns of summary.csv.

import { OBJECTIVE_PARAMETERS } from '../../analysis/factors.js';
import type { Entry } from '../../analysis/study.js';
import { formatCost, formatRough, formatSeconds } from '../../drawing/format.js';
import { ascending, SUMMARIES, type SummaryName } from '../../experiment/statistics.js';
import { InputError } from '../../model/errors.js';
import type { Report } from '../report.js';
import type { Measure } from '../words/tables.js';
import { numberCell, RANGE_PARTS, rangeCell } from './columns.js';
import { judgeByCost, judgeByExponent } from './marks.js';
import { marksNote } from './rankings.js';
import { type CellMark, noteOf, type RichCell } from './table.js';

export interface Statistic {
  title: string;
  note: string;
  parts: string[];
  cellOf(entry: Entry): RichCell | undefined;
  /** Only configurations that agree in these are compared. */
  within: readonly string[];
  /** How the cells are marked. A statistic that no contest is about has only its lowest value marked. */
  marking:
    | { kind: 'contest'; markOf(entry: Entry): CellMark; note: string }
    | { kind: 'lowest' }
    | { kind: 'unmarked' };
}

export function trialsOutOfRange({ study, words: { tables } }: Report): Statistic {
  const judge = judgeByExponent(study);
  return {
    title: tables.range.title,
    note: tables.range.note,
    parts: RANGE_PARTS,
    cellOf: rangeCell,
    within: ['instance'],
    marking: study.allFactors.includes('a')
      ? { kind: 'contest', markOf: (entry) => judge(entry).mark, note: noteOf(tables.marks, tables.range.marks) }
      : { kind: 'lowest' },
  };
}

const MEASURES: Record<Measure, (value: number) => string> = {
  reference_objective: formatCost,
  objective: formatCost,
  c1: formatCost,
  c2: formatCost,
  max_deviation: formatCost,
  fractions: formatRough,
  evaluations: formatRough,
  seconds: formatSeconds,
};

/** Reads a name such as `median`, `seconds`, `c2_mean` or `trials_out_of_range`. */
export function statisticNamed(name: string, report: Report): Statistic {
  if (name === 'trials_out_of_range' || name === 'out_of_range') return trialsOutOfRange(report);
  const [measures, summaries] = [Object.keys(MEASURES), Object.keys(SUMMARIES)];
  if (summaries.includes(name)) return summaryOf('reference_objective', name as SummaryName, report);
  if (measures.includes(name)) return summaryOf(name as Measure, 'median', report);
  const [, measure, summary] = /^(.*)_(.*)$/.exec(name) ?? [];
  if (measures.includes(measure) && summaries.includes(summary))
    return summaryOf(measure as Measure, summary as SummaryName, report);
  throw new InputError(
    `--statistic: there is no "${name}". Use trials_out_of_range, a summary (${summaries.join(', ')}), ` +
      `a measure (${measures.join(', ')}) or both, as in seconds_mean.`,
  );
}

function markingOf(measure: Measure, summary: SummaryName, report: Report): Statistic['marking'] {
  if (summary === 'sd') return { kind: 'unmarked' };
  if (measure !== 'reference_objective') return { kind: 'lowest' };
  const judge = judgeByCost(report.study);
  return { kind: 'contest', markOf: (entry) => judge(entry).mark, note: marksNote(report) };
}

function summaryOf(measure: Measure, summary: SummaryName, report: Report): Statistic {
  const { tables } = report.words;
  return {
    title: tables.grid.title(summary, measure),
    note: noteOf(tables.grid.note, measure === 'reference_objective' && tables.grid.rangeFirst),
    parts: ['out_of_range', 'failed'],
    cellOf({ finished, outOfRange, failed, uncounted }) {
      // A command's own count of its evaluations appears only in the table that says where it comes from.
      if (finished.length === 0 || (uncounted && measure === 'evaluations')) return undefined;
      const values = ascending(finished.map((trial) => trial[measure] ?? 0));
      const shown = numberCell(SUMMARIES[summary](values), MEASURES[measure]);
      const remarks = [outOfRange && tables.outCount(outOfRange), failed && tables.failedCount(failed)]
        .filter(Boolean)
        .join(', ');
      return (
        shown && { ...shown, text: remarks ? `${shown.text} (${remarks})` : shown.text, parts: [outOfRange, failed] }
      );
    },
    marking: markingOf(measure, summary, report),
    within:
      measure === 'objective' || measure === 'c1' || measure === 'c2'
        ? ['instance', ...SCALED_BY[measure]]
        : ['instance'],
  };
}

/** The parameters that change a measure's scale. */
const SCALED_BY = { objective: OBJECTIVE_PARAMETERS, c1: ['a', 'range_penalty'], c2: ['sides'] };
