import type { InstanceStudy, Study } from '../../analysis/study.js';
import type { Target } from '../../drawing/charts/progress.js';
import { instanceCharts } from '../../drawing/charts/selection.js';
import { outOf } from '../../drawing/format.js';
import type { Results } from '../../experiment/results.js';
import { counted } from '../../model/words.js';
import { instanceSentences } from '../findings/best.js';
import type { Output } from '../output.js';
import { configurationsTable } from '../tables/rankings.js';
import { bestPlan } from './best-plan.js';
import { html, type Markup } from './html.js';
import type { Section } from './page.js';
import { figureMarkup, prose, savedTable } from './parts.js';

// These bound the page and the time that it takes. All 32 states fit.
const MOST_INSTANCES = 32;
const MOST_CHARTS = 192;
const MOST_CHARTS_EACH = 40;
const MOST_ROWS = 1600;
/** With more instances than this, all but the first start folded. */
const MOST_OPEN = 3;

const NARROW = '`deslinde report --instances NAME` reports on fewer instances in more detail.';

export async function instancesSection(
  results: Results,
  study: Study,
  output: Output,
  target?: Target,
): Promise<Section[]> {
  const withResults = study.instances.filter(({ ranking }) => ranking.length > 0);
  const shown = withResults.slice(0, MOST_INSTANCES);
  if (shown.length === 0) return [];
  const chartsEach = Math.min(MOST_CHARTS_EACH, Math.floor(MOST_CHARTS / shown.length));

  async function detail(instance: InstanceStudy, index: number): Promise<Markup> {
    const { name, sections, districts, objective } = instance;
    const table = configurationsTable(study, [instance]);
    const ownTable = { ...table, columns: table.columns.slice(1), rows: table.rows.map((row) => row.slice(1)) };
    const charts = instanceCharts(study, instance, target);
    const figures = [];
    for (const chart of charts.slice(0, chartsEach)) figures.push(figureMarkup(await output.saveChart(chart, name)));
    const settings = Object.entries(objective).map(([key, value]) => `${key} = ${value}`);
    return html`<details id="instance-${index + 1}"${(index === 0 || shown.length <= MOST_OPEN) && html` open`}>
<summary>${name} <span class="muted">${counted(sections, 'section')}, ${counted(districts, 'district')}</span></summary>
<p>${instanceSentences(instance).join(' ')} Its own objective has ${settings.join(', ')}.</p>
${savedTable(ownTable, Math.min(200, Math.floor(MOST_ROWS / shown.length)))}
<div class="charts">${figures}</div>
${charts.length > chartsEach && html`<p class="note">Only ${outOf(chartsEach, charts.length)} charts are drawn. ${shown.length > 1 && prose(NARROW)}</p>`}
${await bestPlan(results, instance, output)}
</details>\n`;
  }

  const details = [];
  for (const [index, instance] of shown.entries()) details.push(await detail(instance, index));
  const boxes =
    'A box spans the quartiles round the median. Whiskers reach the last trial within 1.5 boxes, and some of those beyond are dots.';
  const leftOut = `Only the first ${outOf(shown.length, withResults.length)} instances have a section; the files of the tables above have them all. ${NARROW}`;
  return [
    {
      id: 'instances',
      title: 'Instances',
      links: shown.map(({ name }, index) => ({ id: `instance-${index + 1}`, title: name })),
      body: [
        shown.length < withResults.length && html`<p>${prose(leftOut)}</p>`,
        details,
        html`<p class="note">${boxes}</p>`,
      ],
    },
  ];
}
