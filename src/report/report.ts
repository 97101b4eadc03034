// A reader wants the answer first, and the evidence only if they doubt it. This folder puts an analysis into words and
// files in that order. answer/ has the sentences, table and chart that the terminal and the pages share. findings/ has
// the other findings and the cautions, tables/ every table in four formats, and page/ the HTML. All the text, in
// English and Spanish, is in words/. No file here makes a statistical test.

import type { Analysis } from '../analysis/analysis.js';
import type { Target } from '../analysis/runtimes.js';
import type { Results } from '../experiment/results.js';
import type { Words } from './words/words.js';

/** The layout of tables/grid. */
export interface GridLayout {
  /** `instance`, `algorithm` or parameters. */
  rows?: string[];
  columns?: string[];
  /** What the cells show, named as for `report --statistic`. */
  statistic?: string;
}

/** What every finding, table and chart is made from. */
export interface Report {
  study: Analysis;
  words: Words;
  grid: GridLayout;
  target?: Target;
  combine: Results['combine'];
  /** The command that finishes the sweep. A page never shows it, since a folder can be moved. */
  finishCommand?: string;
  /** Whether fractions are counted as `detached_pieces: joined` counts them. */
  countsWholeMunicipalities?: boolean;
}
