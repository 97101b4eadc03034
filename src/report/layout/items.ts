// Makes the items of a layout, each from its own part of the results.

import { chartPicture } from '../../drawing/charts/render.js';
import { instanceCharts, overviewCharts } from '../../drawing/charts/selection.js';
import type { Picture } from '../../drawing/picture.js';
import type { Results } from '../../experiment/results.js';
import { didYouMean, quoted } from '../../files/names.js';
import { InputError } from '../../model/errors.js';
import { listSome } from '../../model/words.js';
import { answerChart } from '../answer/chart.js';
import { answerTable } from '../answer/table.js';
import { bestPlan } from '../best-plan.js';
import type { PageOutput } from '../output.js';
import type { Content } from '../page/html.js';
import { figureMarkup, savedTable } from '../page/parts.js';
import type { Report } from '../report.js';
import { OVERVIEW_TABLES, type TableDefinition } from '../tables/overview.js';
import type { ReportTable, TableContent } from '../tables/table.js';
import type { Words } from '../words/words.js';
import type { LayoutItem } from './layout-file.js';

export type MadeItem = LayoutItem & ({ table: ReportTable } | { picture: Picture });

const ONE_INSTANCE = 'Those of an instance, such as its map or its districts, need `instances` to name just one.';

function unknown({ kind, source }: LayoutItem, known: string[], isOne: boolean): InputError {
  return new InputError(
    `these results have no ${kind} ${quoted(source)}.${didYouMean(source, known)} They have ${listSome(known, 30) || 'none'}.${isOne ? '' : ` ${ONE_INSTANCE}`}`,
  );
}

function tableOf(item: LayoutItem, results: Results, report: Report): TableContent {
  const { instances } = report.study;
  const makers = new Map(Object.entries<TableDefinition>(OVERVIEW_TABLES).map(([name, { make }]) => [name, make]));
  makers.set('answer', answerTable);
  if (instances.length === 1) makers.set('districts', () => bestPlan(results, report, instances[0])?.table);
  const make = makers.get(item.source);
  if (!make) throw unknown(item, [...makers.keys()], instances.length === 1);
  const table = make(report);
  if (!table?.rows.length)
    throw new InputError(`the table ${item.source} has no rows for these results. Leave it out.`);
  return table;
}

function pictureOf(item: LayoutItem, results: Results, report: Report): Picture {
  const { study, words, target } = report;
  const only = study.instances.length === 1 ? study.instances[0] : undefined;
  const charts = [
    ...[answerChart(report) ?? []].flat(),
    ...Object.values(overviewCharts(study, words)).flat(),
    ...(only ? instanceCharts(study, only, words, target) : []),
  ];
  const pictures = [...charts.map(chartPicture), (only && bestPlan(results, report, only)?.map) ?? []].flat();
  const picture = pictures.find(({ name }) => name === item.source);
  if (picture) return picture;
  throw unknown(
    item,
    pictures.map(({ name }) => name),
    only !== undefined,
  );
}

/** Makes one item. An error names the item's line in the layout, and the layout's keys instead of the flags. */
export function makeItem(
  item: LayoutItem,
  results: Results,
  reportOn: (selection: LayoutItem['selection']) => Report,
): MadeItem {
  const { name, caption, note } = item;
  try {
    const report = reportOn(item.selection);
    if (item.kind === 'figure') return { ...item, picture: { ...pictureOf(item, results, report), name } };
    const table = tableOf(item, results, report);
    return { ...item, table: { ...table, name, title: caption ?? table.title, note: note ?? table.note } };
  } catch (error) {
    throw error instanceof InputError ? item.setting.error(error.message.replace(/(?<=^| )--(\w+)/g, '`$1`')) : error;
  }
}

/**
 * Saves an item. Call it after the report's own tables and charts are saved, so that it cannot take one of their names.
 */
export async function addItem(item: MadeItem, output: PageOutput, words: Words): Promise<Content> {
  const isReserved = 'table' in item && Object.hasOwn(OVERVIEW_TABLES, item.name.toLowerCase());
  if (isReserved || output.isTaken('table' in item ? 'tables' : 'charts', item.name))
    throw item.setting.error(`another ${item.kind} is already named ${item.name}. Give this one another \`name\`.`);
  if ('table' in item) return savedTable(await output.addTable(item.table), words);
  return figureMarkup(await output.addPicture(item.picture, undefined, item.caption), words);
}
