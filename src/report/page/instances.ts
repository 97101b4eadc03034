import type { InstanceStudy } from '../../analysis/study.js';
import { chartPicture } from '../../drawing/charts/render.js';
import { instanceCharts } from '../../drawing/charts/selection.js';
import type { Results } from '../../experiment/results.js';
import { bestPlan } from '../best-plan.js';
import { textsOf } from '../findings/finding.js';
import { instanceVerdict } from '../findings/instance.js';
import type { PageOutput } from '../output.js';
import type { Report } from '../report.js';
import { configurationsTable } from '../tables/rankings.js';
import { type Content, html, type Markup } from './html.js';
import type { Section } from './page.js';
import { figureMarkup, figuresMarkup, fileLinks, savedTable } from './parts.js';
import { prose } from './prose.js';

// These bound the page and the time that it takes. All 32 states fit.
const MAX_INSTANCES = 32;
const MAX_CHARTS = 192;
const MAX_CHARTS_EACH = 40;
const MAX_ROWS = 1600;
const MAX_DISTRICTS = 100;
/** With more instances than this, every instance's section starts collapsed. */
const MAX_OPEN = 1;

async function planMarkup(
  results: Results,
  report: Report,
  instance: InstanceStudy,
  output: PageOutput,
): Promise<Content> {
  const { words } = report;
  const best = bestPlan(results, report, instance);
  if (!best) return undefined;
  const table = await output.addTable(best.table, instance.name);
  if (!best.map)
    return [html`<p>${best.caption} ${words.page.noOutlines}</p>`, savedTable(table, words, { most: MAX_DISTRICTS })];
  // The map lists the districts' figures itself.
  const map = await output.addPicture(best.map, instance.name);
  return [html`<h3>${words.page.bestPlan}${fileLinks(table)}</h3>`, figureMarkup(map, words)];
}

export async function instancesSection(results: Results, report: Report, output: PageOutput): Promise<Section[]> {
  const { study, words, target } = report;
  const { page } = words;
  const withResults = study.instances.filter(({ ranking }) => ranking.length > 0);
  const shown = withResults.slice(0, MAX_INSTANCES);
  if (shown.length === 0) return [];
  const chartsEach = Math.min(MAX_CHARTS_EACH, Math.floor(MAX_CHARTS / shown.length));

  async function detail(instance: InstanceStudy, index: number): Promise<Markup> {
    const { name, sections, districts, objective } = instance;
    const table = { ...configurationsTable(report, instance), name: 'configurations' };
    const charts = instanceCharts(study, instance, words, target);
    const figures = [];
    for (const chart of charts.slice(0, chartsEach)) figures.push(await output.addPicture(chartPicture(chart), name));
    const settings = words.names.settings({ algorithm: '', parameters: { ...objective } }, Object.keys(objective));
    return html`<details id="instance-${index + 1}"${shown.length <= MAX_OPEN && html` open`}>
<summary>${name} <span class="muted">${page.size(sections, districts)}</span></summary>
<p>${prose(textsOf(instanceVerdict(report, instance), page.objective(settings)).join(' '), words)}</p>
${savedTable(table, words, { most: Math.min(200, Math.floor(MAX_ROWS / shown.length)) })}
${figuresMarkup(figures, words)}
${charts.length > chartsEach && html`<p class="note">${page.someCharts(chartsEach, charts.length)} ${shown.length > 1 && prose(page.narrow, words)}</p>`}
${await planMarkup(results, report, instance, output)}
</details>\n`;
  }

  const details = [];
  for (const [index, instance] of shown.entries()) details.push(await detail(instance, index));
  return [
    {
      id: 'instances',
      title: page.sections.instances,
      links: shown.map(({ name }, index) => ({ id: `instance-${index + 1}`, title: name })),
      body: [
        shown.length < withResults.length &&
          html`<p>${page.someInstances(shown.length, withResults.length)} ${prose(page.narrow, words)}</p>`,
        details,
        html`<p class="note">${page.boxes}</p>`,
      ],
    },
  ];
}
