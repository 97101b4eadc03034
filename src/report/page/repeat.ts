import { distinct, groupBy } from '../../analysis/collections.js';
import { levelsOf, parameterNames } from '../../analysis/factors.js';
import { experimentText } from '../../experiment/experiment-text.js';
import { experimentDetachedPieces, type Manifest } from '../../experiment/folder/manifest.js';
import { isBuiltIn } from '../../instance/load.js';
import { isNamed } from '../../instance/mexico/names.js';
import type { Report } from '../report.js';
import { column, keyColumn } from '../tables/columns.js';
import { tabulate } from '../tables/table.js';
import { type Content, html } from './html.js';
import type { Section } from './page.js';
import { tableMarkup } from './table.js';

const LONGEST_EXPERIMENT = 20_000;
const MAX_INPUTS = 200;

/** The key behind each name that differs from it, since the experiment and the CSV files have the keys. */
function keysOf({ study, words: { names, page } }: Report): Content {
  const labels = distinct(study.instances.flatMap(({ references }) => references.map(({ label }) => label)));
  const items = [
    ...[...study.factors.keys()].map((key) => [key, names.algorithm(key)]),
    ...parameterNames(study.entries).map((key) => [key, names.parameter(key)]),
    ...labels.map((key) => [key, names.reference(key)]),
  ]
    .filter(([key, name]) => key !== name)
    .map(([key, name], at) => html`${at > 0 && '; '}${name}: <code>${key}</code>`);
  return items.length > 0 && html`<dt>${page.keys}</dt><dd>${items}</dd>`;
}

/** What is needed to get the same trials again. */
export function repeatSection(manifest: Manifest, report: Report): Section {
  const { study, words } = report;
  const { page } = words;
  const { file, seed, replicates, save_plans, algorithms: declared, grid, instances: names } = manifest.experiment;
  const byName = new Map(manifest.instances.map((instance) => [instance.name, instance]));
  const instances = names.flatMap((name) => byName.get(name) ?? []);
  const sources = instances.map(({ source }) => source);
  const experiment = experimentText({
    title: manifest.experiment.title,
    description: manifest.experiment.description,
    question: manifest.experiment.question,
    instances: sources,
    detached_pieces: experimentDetachedPieces(manifest),
    seed,
    replicates,
    save_plans,
    algorithms: declared,
    grid,
  });
  const algorithms = [...groupBy((study.search ?? study).entries, ({ algorithm }) => algorithm)].map(
    ([name, entries]) => {
      // A command is not bound by its `evaluations`, so that setting is not listed.
      const binding = parameterNames(entries).filter(
        (parameter) => parameter !== 'evaluations' || !entries[0].uncounted,
      );
      const fixed = binding.filter((parameter) => levelsOf(entries, parameter).length === 1);
      const { revision, code, sources = [] } = manifest.algorithms[name];
      const title = code ? page.code(name, code.slice(0, 12)) : page.revision(words.names.algorithm(name), revision);
      const files = sources
        .slice(0, MAX_INPUTS)
        .map(({ path, sha256 }) => html`<dd>${path}: <code>${sha256}</code></dd>`);
      return html`<dt>${title}</dt><dd>${page.fixed(words.names.settings(entries[0], fixed))}</dd>${files}`;
    },
  );
  const inputs = instances.flatMap(({ name, inputs: files }) => files.map((input) => ({ name, ...input })));
  const inputsTable = tabulate(inputs.slice(0, MAX_INPUTS), [
    keyColumn('instance', words, ({ name }) => name),
    column(words, 'file', ({ path }) => path),
    column(words, 'sha256', ({ sha256 }) => sha256),
  ]);
  const { placeholders } = page;
  // With --data, a real state's name would mean a file.
  const needsData = !sources.every(isBuiltIn) && !sources.some(isNamed);
  const command = [
    `deslinde ${study.race ? 'tune' : 'run'} ${placeholders.experiment}`,
    study.race && `--budget ${study.race.budget}`,
    needsData && `--data ${placeholders.data}`,
    `--out ${placeholders.out}`,
  ];
  return {
    id: 'repeat',
    title: page.sections.repeat,
    body: html`<p>${page.ran(manifest.product_version, file, manifest.node_version)} ${needsData && page.dataFolder}</p>
<pre>${command.filter(Boolean).join(' ')}</pre>
<h3>${placeholders.experiment}</h3>
${experiment.length > LONGEST_EXPERIMENT ? html`<p>${page.tooLong}</p>` : html`<pre>${experiment}</pre>`}
<dl>${algorithms}${keysOf(report)}</dl>
${
  inputs.length > 0 && [
    html`<h3>${page.inputs}</h3>`,
    tableMarkup(inputsTable, words),
    inputs.length > MAX_INPUTS && html`<p class="note">${page.someInputs(MAX_INPUTS)}</p>`,
  ]
}`,
  };
}
