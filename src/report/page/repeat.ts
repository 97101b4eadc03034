import { groupBy } from '../../analysis/collections.js';
import { formatSettings, levelsOf, parameterNames } from '../../analysis/factors.js';
import type { Study } from '../../analysis/study.js';
import { experimentText } from '../../experiment/experiment-text.js';
import type { Manifest } from '../../experiment/folder/manifest.js';
import { html } from './html.js';
import type { Section } from './page.js';
import { tableMarkup } from './parts.js';

const LONGEST_EXPERIMENT = 20_000;
const MOST_INPUTS = 200;

/** What is needed to get the same trials again. */
export function repeatSection(manifest: Manifest, study: Study): Section {
  const { seed, replicates, save_plans, grid, instances: names } = manifest.experiment;
  const byName = new Map(manifest.instances.map((instance) => [instance.name, instance]));
  const instances = names.flatMap((name) => byName.get(name) ?? []);
  const experiment = experimentText({
    instances: instances.map(({ source }) => source),
    seed,
    replicates,
    save_plans,
    grid,
  });
  const algorithms = [...groupBy(study.entries, ({ algorithm }) => algorithm)].map(([name, entries]) => {
    const fixed = parameterNames(entries).filter((parameter) => levelsOf(entries, parameter).length === 1);
    return html`<dt>${name}, revision ${manifest.algorithms[name].revision}</dt><dd>In every trial: ${formatSettings(entries[0], fixed)}</dd>`;
  });
  const inputs = instances.flatMap(({ name, inputs: files }) => files.map(({ path, sha256 }) => [name, path, sha256]));
  const command = study.race ? `tune experiment.yaml --budget ${study.race.budget}` : 'run experiment.yaml';
  return {
    id: 'repeat',
    title: 'Repeating the run',
    body: html`<p>Deslinde ${manifest.product_version} ran ${manifest.experiment.file} on Node ${manifest.node_version}. With the same
release and inputs, this command gives the same trials, apart from their times. DATA is the folder that the paths of the instances start from.</p>
<pre>deslinde ${command} --data DATA --out again</pre>
<h3>experiment.yaml</h3>
${experiment.length > LONGEST_EXPERIMENT ? html`<p>It is too long to show: manifest.json has it.</p>` : html`<pre>${experiment}</pre>`}
<dl>${algorithms}</dl>
${
  inputs.length > 0 && [
    html`<h3>Inputs</h3>`,
    tableMarkup({
      columns: [{ name: 'instance' }, { name: 'file' }, { name: 'SHA-256' }],
      rows: inputs.slice(0, MOST_INPUTS),
      note: inputs.length > MOST_INPUTS ? `These are the first ${MOST_INPUTS}: manifest.json has them all.` : '',
    }),
  ]
}`,
  };
}
