// The sections that cover all the instances at once.
import { groupBy } from '../../analysis/collections.js';
import type { Chart } from '../../drawing/charts/chart.js';
import { chartPicture } from '../../drawing/charts/render.js';
import { overviewCharts } from '../../drawing/charts/selection.js';
import type { PageOutput, SavedPicture } from '../output.js';
import type { Report } from '../report.js';
import { OVERVIEW_TABLES, type SectionName, type TableDefinition } from '../tables/overview.js';
import type { ReportTable } from '../tables/table.js';
import type { Words } from '../words/words.js';
import { type Content, html } from './html.js';
import type { Section } from './page.js';
import { figuresMarkup, savedTable, type TableLabels } from './parts.js';

/**
 * The most charts that a section shows. The others are only linked. One reference's chart stands for those of the rest,
 * and the diagram of mean ranks has a test of its own, whose bars could seem to contradict the verdicts.
 */
const MOST_CHARTS: Partial<Record<string, number>> = { references: 1, rankings: 0 };

async function chartsMarkup(section: string, charts: Chart[], output: PageOutput, words: Words): Promise<Content> {
  const saved: SavedPicture[] = [];
  for (const chart of charts) saved.push(await output.addPicture(chartPicture(chart)));
  const shown = saved.slice(0, MOST_CHARTS[section]);
  const links = charts.map(
    ({ title }, at) => html`${at > shown.length && '; '}<a href="charts/${saved[at].name}.svg">${title}</a>`,
  );
  return [
    figuresMarkup(shown, words),
    shown.length < saved.length && html`<p class="note">${words.page.otherCharts} ${links.slice(shown.length)}</p>`,
  ];
}

export async function overviewSections(
  report: Report,
  output: PageOutput,
): Promise<{ sections: Section[]; labels: TableLabels }> {
  const { study, words } = report;
  const hasResults = study.instances.some(({ ranking }) => ranking.length > 0);
  const shown: { section: SectionName; table: ReportTable; most?: number }[] = [];
  for (const [name, { make, section, isShown, always, mostRows }] of Object.entries<TableDefinition>(OVERVIEW_TABLES)) {
    const made = make(report);
    if (!made || (made.rows.length === 0 && !always)) continue;
    const table = await output.addTable({ ...made, name });
    if (section && (!isShown || (hasResults && isShown(report, table)))) shown.push({ section, table, most: mostRows });
  }
  const labels = new Map(shown.map(({ table }, at) => [table.name, words.page.table(at + 1)]));

  const charts = new Map<string, Content>();
  for (const [section, own] of Object.entries(overviewCharts(study, words)))
    charts.set(section, await chartsMarkup(section, own, output, words));
  const sections = [...groupBy(shown, ({ section }) => section)].map(([id, own]) => ({
    id,
    title: words.page.sections[id],
    body: [
      id === 'rankings' && study.search && html`<p>${words.tuning.onlyFresh}</p>`,
      charts.get(id),
      own.map(({ table, most }) => savedTable(table, words, { most, label: labels.get(table.name) })),
    ],
  }));
  return { sections, labels };
}
