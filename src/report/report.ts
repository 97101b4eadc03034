import type { Analysis } from '../analysis/analysis.js';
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
  study: Analysis;
  words: Words;
  grid: GridLayout;
  target?: Target;
  combine: Results['combine'];
}
