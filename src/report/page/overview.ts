// The sections that speak of all the instances at once.
import { groupBy } from '../../analysis/collections.js';
import { chartPicture } from '../../drawing/charts/render.js';
import { overviewCharts } from '../../drawing/charts/selection.js';
import type { Output, SavedPicture } from '../output.js';
import type { Report } from '../report.js';
import { OVERVIEW_TABLES, type SectionName, type TableDefinition } from '../tables/overview.js';
import type { ReportTable } from '../tables/table.js';
import type { Section } from './page.js';
import { figuresMarkup, type Numbers, savedTable } from './parts.js';

export async function overviewSections(
  report: Report,
  output: Output,
): Promise<{ sections: Section[]; numbers: Numbers }> {
  const { study, words } = report;
  const hasResults = study.instances.some(({ ranking }) => ranking.length > 0);
  const shown: { section: SectionName; table: ReportTable; most?: number }[] = [];
  for (const [name, { make, section, isShown, always, mostRows }] of Object.entries<TableDefinition>(OVERVIEW_TABLES)) {
    const made = make(report);
    if (!made || (made.rows.length === 0 && !always)) continue;
    const table = await output.addTable({ ...made, name });
    if (section && (!isShown || (hasResults && isShown(report, table)))) shown.push({ section, table, most: mostRows });
  }
  const numbers = new Map(
    shown.map(({ table }, at) => [table.name, { number: at + 1, label: words.page.table(at + 1) }]),
  );

  const figures = new Map<string, SavedPicture[]>();
  for (const [section, charts] of Object.entries(overviewCharts(study, words))) {
    const saved = [];
    for (const chart of charts) saved.push(await output.addPicture(chartPicture(chart)));
    figures.set(section, saved);
  }
  const sections = [...groupBy(shown, ({ section }) => section)].map(([id, own]) => ({
    id,
    title: words.page.sections[id],
    body: [
      figuresMarkup(figures.get(id) ?? [], words),
      own.map(({ table, most }) => savedTable(table, words, { most, label: numbers.get(table.name)?.label })),
    ],
  }));
  return { sections, numbers };
}
