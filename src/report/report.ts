import type { Examination } from '../analysis/examination.js';
import type { Target } from '../analysis/runtimes.js';
import type { Results } from '../experiment/results.js';
import type { Words } from './words/words.js';

/** Of tables/grid. */
export interface GridLayout {
  /** `instance`, `algorithm` or parameters. */
  rows?: string[];
  columns?: string[];
  /** As `report --statistic` takes it. */
  statistic?: string;
}

/** What every finding, table and chart is made from. */
export interface Report {
  study: Examination;
  words: Words;
  grid: GridLayout;
  target?: Target;
  combine: Results['combine'];
}
