import { analyse } from '../../src/analysis/study.js';

export const OBJECTIVE = { a: 2, compactness_weight: 0.5, tolerance: 0.15, sides: 4 };

/**
 * The study of trials whose results are given. Each row is `[instance, algorithm, parameters, results]`, and a result
 * is a cost, the measures that matter, or 'failed'.
 */
export function studyOf(rows, replicates = Math.max(...rows.map((row) => row[3].length))) {
  const configurations = rows.map(([instance, algorithm, given, results]) => ({
    instance,
    algorithm,
    parameters: { a: 2, compactness_weight: 0.5, sides: 4, ...given },
    trials: results.map((result, index) => ({
      replicate: index + 1,
      ...{ status: 'ok', out_of_range: 0, evaluations: 100, seconds: 1, trace: [] },
      ...(typeof result === 'number' ? { reference_objective: result } : result),
      ...(result === 'failed' && { status: 'failed', error: 'It broke.' }),
    })),
  }));
  const instances = [...new Set(rows.map(([name]) => name))].map((name) => ({ name, objective: OBJECTIVE }));
  return analyse({ instances, configurations, replicates });
}

export const out = (cost) => ({ reference_objective: cost, out_of_range: 1 });

/** `count` costs from `base` up, all different. */
export const costs = (base, count = 12) => Array.from({ length: count }, (_, index) => base + index / 100);
