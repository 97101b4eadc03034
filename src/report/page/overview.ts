// The sections that speak of all the instances at once.
import { rankAcrossInstances } from '../../analysis/across.js';
import type { Study } from '../../analysis/study.js';
import { outOfRangeCharts } from '../../drawing/charts/selection.js';
import { cautionsOf } from '../findings/cautions.js';
import { findingsOf } from '../findings/findings.js';
import type { Output } from '../output.js';
import { gridTable, type Layout, rangeTable } from '../tables/pivot.js';
import {
  acrossTable,
  algorithmsTable,
  bestTable,
  configurationsTable,
  failuresTable,
  raceTable,
} from '../tables/rankings.js';
import type { Table } from '../tables/table.js';
import type { Content } from './html.js';
import type { Section } from './page.js';
import { figureMarkup, findingsList, savedTable } from './parts.js';

export async function overviewSections(study: Study, output: Output, layout: Layout): Promise<Section[]> {
  const { race, instances, allFactors } = study;
  // First, so that a slip in the layout is refused before any file is replaced.
  const grid = gridTable(study, layout);
  const overall = rankAcrossInstances(study);
  const range = rangeTable(study);
  const failures = [failuresTable(study)].filter(hasRows);
  const rankings = [
    race && raceTable(study, race),
    bestTable(study),
    overall && acrossTable(study, overall),
    algorithmsTable(study),
  ].filter(hasRows);
  for (const table of [...failures, ...rankings, range, grid, configurationsTable(study)])
    await output.saveTable(table);
  const rangeFigures: Content[] = [];
  for (const chart of outOfRangeCharts(study)) rangeFigures.push(figureMarkup(await output.saveChart(chart)));

  // The page leaves out a table that would only repeat the instances' own.
  const hasResults = instances.some(({ ranking }) => ranking.length > 0);
  const showsGrid =
    layout.rows || layout.columns || layout.statistic || grid.columns.filter(({ parts }) => parts).length > 1;
  const findings = [findingsList(findingsOf(study, overall)), findingsList(cautionsOf(study), 'cautions')];
  return [
    { id: 'findings', title: 'Findings', body: findings },
    { id: 'failures', title: 'Failures', body: failures.map((table) => savedTable(table)) },
    { id: 'rankings', title: 'Rankings', body: rankings.map((table) => savedTable(table)) },
    {
      id: 'range',
      title: 'Out of range',
      body: hasResults && allFactors.includes('a') ? [rangeFigures, savedTable(range)] : [],
    },
    { id: 'grid', title: 'The grid', body: hasResults && showsGrid ? [savedTable(grid)] : [] },
  ].filter(({ body }) => body.length > 0);
}

function hasRows(table: Table | undefined): table is Table {
  return table !== undefined && table.rows.length > 0;
}
