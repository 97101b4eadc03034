import { analysisOf } from '../../src/analysis/analysis.js';
import { analyse } from '../../src/analysis/study.js';
import { wordsOf } from '../../src/report/words/words.js';

export const OBJECTIVE = { a: 2, compactness_weight: 0.5, tolerance: 0.15, sides: 4 };

/**
 * The study of trials whose results are given. Each row is `[instance, algorithm, parameters, results]`, and may end
 * with more of its configuration. A result is a cost, the measures that matter, or 'failed'. `references` has each
 * instance's, as `reference` makes them.
 */
export function studyOf(rows, { replicates = Math.max(...rows.map((row) => row[3].length)), references = {} } = {}) {
  const configurations = rows.map(([instance, algorithm, given, results, more]) => ({
    ...more,
    instance,
    algorithm,
    parameters: { a: 2, compactness_weight: 0.5, sides: 4, ...given },
    trials: results.map((result, index) => ({
      replicate: index + 1,
      parameters: given,
      ...{ status: 'ok', out_of_range: 0, c2: 1, max_deviation: 0.1, evaluations: 100, seconds: 1, trace: [] },
      ...(typeof result === 'number' ? { reference_objective: result } : result),
      ...(result === 'failed' && { status: 'failed', error: 'It broke.' }),
    })),
  }));
  const instances = [...new Set(rows.map(([name]) => name))].map((name) => ({
    name,
    districts: 4,
    objective: OBJECTIVE,
  }));
  return analyse({ instances, configurations, replicates }, undefined, (name) => references[name] ?? []);
}

/** What findings and tables are made from. */
export function reportOf(rows, { lang = 'en', grid = {}, target, question, ...rest } = {}) {
  return { study: analysisOf(studyOf(rows, rest), question), words: wordsOf(lang), grid, target };
}

/** Each finding's text, by its topic. */
export const told = (findings) => Object.fromEntries(findings.map(({ topic, text }) => [topic, text]));

export const reference = (label, objective, more = {}) => ({
  ...{ label, objective, c1: 0, c2: 0, exceptions: 0, fractions: 0, valid: true, only_breaks_typology: false },
  ...more,
});

export const out = (cost) => ({ reference_objective: cost, out_of_range: 1 });

/** A trial that ends where its trace does. A point is `[evaluations, cost, districts out of range]`. */
export function traced(...trace) {
  const [evaluations, reference_objective, out_of_range] = trace.at(-1);
  return { evaluations, reference_objective, out_of_range, trace };
}

/** `count` costs from `base` up, all different. */
export const costs = (base, count = 12) => Array.from({ length: count }, (_, index) => base + index / 100);

/** Twelve costs, of which the first `count` are out of range. */
export const straying = (count) => costs(1).map((cost, seed) => (seed < count ? out(cost) : cost));

/** The rows of sa and abc on one instance. */
export const duel = (first, second, instance = 'x') => [
  [instance, 'sa', {}, first],
  [instance, 'abc', {}, second],
];
