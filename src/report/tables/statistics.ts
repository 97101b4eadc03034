// What a table's cells can show. The names follow the columns of summary.csv.

import { type PairedSample, type Placing, rankRivals } from '../../analysis/comparison.js';
import { OBJECTIVE_PARAMETERS } from '../../analysis/factors.js';
import { ascending, SUMMARIES, type SummaryName } from '../../analysis/statistics/summaries.js';
import { type Entry, outOfRangeOf, rankEntries } from '../../analysis/study.js';
import { formatCost, formatRough, formatSeconds } from '../../drawing/format.js';
import { InputError } from '../../model/errors.js';
import type { Measure } from '../words/tables.js';
import type { Words } from '../words/words.js';
import { figure, RANGE_PARTS, rangeFigure } from './columns.js';
import { noteOf, type RichCell } from './table.js';

export interface Statistic {
  title: string;
  note: string;
  parts: string[];
  figureOf(entry: Entry): RichCell | undefined;
  judge(rivals: Entry[]): Placing<Entry>[];
  /** Only configurations that agree in these are compared. */
  within: readonly string[];
}

export function trialsOutOfRange({ tables }: Words): Statistic {
  return {
    title: tables.range.title,
    note: tables.range.note,
    parts: RANGE_PARTS,
    figureOf: rangeFigure,
    judge: (rivals) => rankRivals(rivals, outOfRangeOf, 'mean'),
    within: ['instance'],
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

/** `median`, `seconds`, `c2_mean`, `trials_out_of_range`. */
export function statisticNamed(name: string, words: Words): Statistic {
  if (name === 'trials_out_of_range' || name === 'out_of_range') return trialsOutOfRange(words);
  const [measures, summaries] = [Object.keys(MEASURES), Object.keys(SUMMARIES)];
  if (summaries.includes(name)) return summaryOf('reference_objective', name as SummaryName, words);
  if (measures.includes(name)) return summaryOf(name as Measure, 'median', words);
  const [, measure, summary] = /^(.*)_(.*)$/.exec(name) ?? [];
  if (measures.includes(measure) && summaries.includes(summary))
    return summaryOf(measure as Measure, summary as SummaryName, words);
  throw new InputError(
    `--statistic: there is no "${name}". Use trials_out_of_range, a summary (${summaries.join(', ')}), ` +
      `a measure (${measures.join(', ')}) or both, as in seconds_mean.`,
  );
}

function summaryOf(measure: Measure, summary: SummaryName, { tables }: Words): Statistic {
  const isCost = measure === 'reference_objective';
  // What a command says of its evaluations is shown only beside the note that it said so.
  const isKnown = ({ uncounted }: Entry): boolean => !uncounted || measure !== 'evaluations';
  const sampleOf = ({ finished }: Entry): PairedSample =>
    new Map(finished.map((trial) => [trial.replicate, trial[measure] ?? 0]));
  return {
    title: tables.grid.title(summary, measure),
    note: noteOf(tables.grid.note, isCost && tables.grid.rangeFirst),
    parts: ['out_of_range', 'failed'],
    figureOf(entry) {
      const { finished, outOfRange, failed } = entry;
      if (finished.length === 0 || !isKnown(entry)) return undefined;
      const shown = figure(SUMMARIES[summary](ascending([...sampleOf(entry).values()])), MEASURES[measure]);
      const remarks = [outOfRange && tables.outCount(outOfRange), failed && tables.failedCount(failed)]
        .filter(Boolean)
        .join(', ');
      return (
        shown && { ...shown, text: remarks ? `${shown.text} (${remarks})` : shown.text, parts: [outOfRange, failed] }
      );
    },
    // The paired test is about level, and says nothing of spread.
    judge: (rivals) =>
      summary === 'sd'
        ? []
        : isCost
          ? rankEntries(rivals, summary)
          : rankRivals(rivals.filter(isKnown), sampleOf, summary),
    within:
      measure === 'objective' || measure === 'c1' || measure === 'c2'
        ? ['instance', ...SCALED_BY[measure]]
        : ['instance'],
  };
}

/** The parameters that change a measure's scale. */
const SCALED_BY = { objective: OBJECTIVE_PARAMETERS, c1: ['a', 'range_penalty'], c2: ['sides'] };
