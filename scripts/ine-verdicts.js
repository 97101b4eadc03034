// node scripts/ine-verdicts.js FOLDER. Prints a Markdown table from the results of the experiment ine-settings: for each
// setting that INE's system offered, how a lower and a higher value did on the same instances and seeds.
import { readFileSync } from 'node:fs';
import { median } from 'simple-statistics';
import { parse } from 'yaml';
import { holm, SIGNIFICANCE } from '../dist/analysis/statistics/holm.js';
import { signedRankTest } from '../dist/analysis/statistics/wilcoxon.js';
import { rowsOf } from './support/sweeps.js';

/** A trial out of range counts as worse than any in range, so this exceeds any logarithm of a ratio of costs. */
const OUT_OF_RANGE = 100;

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('Name the results folder of ine-settings.');
  process.exit(2);
}
const trials = rowsOf(folder).filter(({ status }) => status === 'ok');
const { grid } = parse(readFileSync(new URL('../experiments/ine-settings.yaml', import.meta.url), 'utf8'));

/** The trials of one configuration, by instance and seed. */
function trialsOf(configuration) {
  const matches = (row) => Object.entries(configuration).every(([key, value]) => row[key] === String(value));
  return new Map(trials.filter(matches).map((row) => [`${row.instance} ${row.replicate}`, row]));
}

function compare(other, ine) {
  const pairs = [...other].filter(([key]) => ine.has(key)).map(([key, row]) => [row, ine.get(key)]);
  if (pairs.length === 0) throw new Error(`${folder} lacks some configurations of ine-settings. Finish its run.`);
  const ratios = (column) => pairs.map(([own, ines]) => own[column] / ines[column]);
  // Rounding keeps the last digits of one plan's cost from counting as a win.
  const differences = pairs.map(
    ([own, ines]) =>
      Number(Math.log(own.reference_objective / ines.reference_objective).toFixed(9)) +
      OUT_OF_RANGE * (Math.sign(own.out_of_range) - Math.sign(ines.out_of_range)),
  );
  return {
    ...signedRankTest(differences),
    pairs: pairs.length,
    wins: differences.filter((difference) => difference < 0).length,
    outOfRange: pairs.filter(([own]) => own.out_of_range !== '0').length,
    cost: median(ratios('reference_objective')),
    evaluations: median(ratios('evaluations')),
  };
}

function rowsOfEntry(entry) {
  const [parameter, [lower, chosen, higher]] = Object.entries(entry).find(([, values]) => Array.isArray(values));
  const trialsAt = (value) => trialsOf({ ...entry, [parameter]: value });
  const results = [lower, higher].map((value) => ({ value, ...compare(trialsAt(value), trialsAt(chosen)) }));
  const adjusted = holm(results.map(({ p }) => p));
  return results.map(({ value, cost, evaluations, wins, pairs, outOfRange, direction }, index) => [
    `\`${entry.algorithm}\``,
    `\`${parameter}\``,
    chosen.toLocaleString('en-US'),
    value.toLocaleString('en-US'),
    `${cost < 1 ? '−' : '+'}${Math.abs(100 * (cost - 1)).toFixed(2)}%`,
    `× ${evaluations.toFixed(2)}`,
    `${wins}/${pairs}`,
    outOfRange,
    adjusted[index] < 0.001 ? '< 0.001' : adjusted[index].toFixed(3),
    adjusted[index] >= SIGNIFICANCE ? 'not shown to differ' : direction < 0 ? 'better' : 'worse',
  ]);
}

const header = [
  'Program',
  'Setting',
  "INE's",
  'Other',
  'Cost',
  'Evaluations',
  'Wins',
  'Out of range',
  'p',
  'The other is',
];
for (const row of [header, header.map(() => '---'), ...grid.flatMap(rowsOfEntry)])
  console.log(`| ${row.join(' | ')} |`);
console.log(`
Each row pairs the other value with INE's on the same instance and seed. Cost and evaluations are medians over the pairs.
p is from Wilcoxon's signed-rank test of the logarithms of the costs' ratios, with Holm's correction for the two values of
one setting. INE's choice holds if neither of the two is better.`);
