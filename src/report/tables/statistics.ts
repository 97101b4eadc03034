// What a table's cells can show. The names follow the columns of summary.csv.

import { compare, type Sample, type Verdict } from '../../analysis/comparison.js';
import { OBJECTIVE_PARAMETERS } from '../../analysis/factors.js';
import { ascending, SUMMARIES, type SummaryName } from '../../analysis/statistics/summaries.js';
import { type Entry, outOfRangeOf, rankEntries } from '../../analysis/study.js';
import { formatCost, formatRough, formatSeconds } from '../../drawing/format.js';
import { InputError } from '../../model/errors.js';
import { figure, RANGE_PARTS, rangeFigure } from './figures.js';
import type { Figure } from './table.js';

export interface Statistic {
  title: string;
  note: string;
  parts: string[];
  figureOf(entry: Entry): Figure | undefined;
  judge(rivals: Entry[]): Verdict<Entry>[];
  /** Only configurations that agree in these are compared. */
  within: readonly string[];
}

export const TRIALS_OUT_OF_RANGE: Statistic = {
  title: 'Trials out of range',
  note: "Trials with a district out of range / finished trials, with Wilson's 95% interval of the share.",
  parts: RANGE_PARTS,
  figureOf: rangeFigure,
  judge: (rivals) => compare(rivals, outOfRangeOf, 'mean'),
  within: ['instance'],
};

const MEASURES = {
  reference_objective: formatCost,
  objective: formatCost,
  c1: formatCost,
  c2: formatCost,
  max_deviation: formatCost,
  fractions: formatRough,
  evaluations: formatRough,
  seconds: formatSeconds,
};
type Measure = keyof typeof MEASURES;

const SUMMARY_TITLES: Record<SummaryName, string> = {
  median: 'Median',
  mean: 'Mean',
  sd: 'Standard deviation of',
  min: 'Lowest',
  q1: 'Lower quartile of',
  q3: 'Upper quartile of',
  max: 'Highest',
};

/** `median`, `seconds`, `c2_mean`, `trials_out_of_range`. */
export function statisticNamed(name: string): Statistic {
  if (name === 'trials_out_of_range' || name === 'out_of_range') return TRIALS_OUT_OF_RANGE;
  const [measures, summaries] = [Object.keys(MEASURES), Object.keys(SUMMARIES)];
  if (summaries.includes(name)) return summaryOf('reference_objective', name as SummaryName);
  if (measures.includes(name)) return summaryOf(name as Measure, 'median');
  const [, measure, summary] = /^(.*)_(.*)$/.exec(name) ?? [];
  if (measures.includes(measure) && summaries.includes(summary))
    return summaryOf(measure as Measure, summary as SummaryName);
  throw new InputError(
    `--statistic: there is no "${name}". Use trials_out_of_range, a summary (${summaries.join(', ')}), ` +
      `a measure (${measures.join(', ')}) or both, as in seconds_mean.`,
  );
}

function summaryOf(measure: Measure, summary: SummaryName): Statistic {
  const isCost = measure === 'reference_objective';
  const sampleOf = ({ finished }: Entry): Sample => new Map(finished.map((trial) => [trial.replicate, trial[measure]]));
  return {
    title: `${SUMMARY_TITLES[summary]} ${isCost ? 'cost (reference objective)' : measure}`,
    note: `Of the finished trials; in brackets, those out of range and those that failed.${isCost ? ' In choosing the best, trials in range come first.' : ''}`,
    parts: ['out_of_range', 'failed'],
    figureOf({ finished, outOfRange, failed }) {
      if (finished.length === 0) return undefined;
      const shown = figure(SUMMARIES[summary](ascending(finished.map((trial) => trial[measure]))), MEASURES[measure]);
      const remarks = [outOfRange && `${outOfRange} out`, failed && `${failed} failed`].filter(Boolean).join(', ');
      return (
        shown && { ...shown, text: remarks ? `${shown.text} (${remarks})` : shown.text, parts: [outOfRange, failed] }
      );
    },
    // The paired test is about level, and says nothing of spread.
    judge: (rivals) =>
      summary === 'sd' ? [] : isCost ? rankEntries(rivals, summary) : compare(rivals, sampleOf, summary),
    within:
      measure === 'objective' || measure === 'c1' || measure === 'c2'
        ? ['instance', ...SCALED_BY[measure]]
        : ['instance'],
  };
}

/** The parameters that change a measure's scale. */
const SCALED_BY = { objective: OBJECTIVE_PARAMETERS, c1: ['a', 'range_penalty'], c2: ['sides'] };
