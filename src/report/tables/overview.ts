// The tables that cover all the instances at once, by the names of their files and in the order of the page.

import { differingObjective } from '../../analysis/questions.js';
import type { Report } from '../report.js';
import type { Words } from '../words/words.js';
import { penaltyTable, totalsTable, tradeOffsTable } from './calibration.js';
import { combinedTable } from './combined.js';
import { gridTable, rangeTable } from './pivot.js';
import { acrossTable, algorithmsTable, bestTable, configurationsTable, failuresTable, raceTable } from './rankings.js';
import { gapsTable, reachedTable, referencesTable } from './references.js';
import { ecdfTable, ertTable } from './runtimes.js';
import type { TableContent } from './table.js';
import { timesTable } from './times.js';
import { confirmationTable, importanceTable, samplesTable } from './tuning.js';
import { valuesTable } from './values.js';
import { verdictsTable } from './verdicts.js';

export type SectionName = keyof Words['page']['sections'];

export interface TableDefinition {
  make(report: Report): TableContent | undefined;
  /** The section of the page that shows the table. A table without one is only written to its files. */
  section?: SectionName;
  /** The page leaves out a table that would mislead, or only repeat another. */
  isShown?(report: Report, table: TableContent): boolean;
  /** The most rows on the page, for a table whose first few say enough. */
  mostRows?: number;
  /** Whether the files are written even if the table has no rows. */
  always?: true;
}

/** After a search, the two configurations differ in many parameters, so a table by one of them would mislead. */
const isSweep = ({ study }: Report): boolean => !study.search;

/** Under different objectives, an order by cost would only put the instance's own objective first. */
const hasOneObjective = ({ study }: Report): boolean =>
  study.instances.every((instance) => differingObjective(instance.entries, instance).length === 0);

export const OVERVIEW_TABLES = {
  failures: { make: failuresTable, section: 'failures' },
  verdicts: { make: verdictsTable, section: 'verdicts' },
  'parameter-values': { make: valuesTable, section: 'verdicts' },
  confirmation: { make: confirmationTable, section: 'tuning' },
  importance: { make: importanceTable, section: 'tuning' },
  samples: { make: samplesTable, section: 'tuning', mostRows: 10 },
  'out-of-range-totals': {
    make: totalsTable,
    section: 'range',
    isShown: (report) => isSweep(report) && report.study.answer.kind !== 'exponent',
  },
  'range-penalty': { make: penaltyTable, section: 'range', isShown: isSweep },
  'a-out-of-range': {
    make: rangeTable,
    section: 'range',
    isShown: (report) => isSweep(report) && report.study.allFactors.includes('a'),
    always: true,
  },
  'trade-offs': { make: tradeOffsTable, section: 'range' },
  reached: { make: reachedTable, section: 'references' },
  references: { make: referencesTable, section: 'references' },
  gaps: { make: gapsTable, section: 'references' },
  race: { make: raceTable, section: 'rankings' },
  best: { make: bestTable, section: 'rankings' },
  'across-instances': { make: acrossTable, section: 'rankings', isShown: hasOneObjective },
  algorithms: { make: algorithmsTable, section: 'rankings' },
  times: { make: timesTable, section: 'rankings' },
  combined: { make: combinedTable, section: 'combined' },
  ert: { make: ertTable, section: 'effort' },
  ecdf: { make: ecdfTable },
  grid: {
    make: gridTable,
    section: 'grid',
    isShown: (report, { columns }) =>
      Object.values(report.grid).some(Boolean) || (isSweep(report) && columns.filter(({ parts }) => parts).length > 1),
    always: true,
  },
  configurations: { make: (report) => configurationsTable(report), always: true },
} satisfies Record<string, TableDefinition>;

export type TableName = keyof typeof OVERVIEW_TABLES;
