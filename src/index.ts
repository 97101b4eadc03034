// The library: the main commands as functions, on the same files and with the same results. See docs/library.md.

export { type CompareOptions, type Comparison, compare } from './commands/compare.js';
export { type Inspection, inspect } from './commands/inspect.js';
export { writeReport } from './commands/report.js';
export { type RunResult, runExperiment } from './commands/run.js';
export { type PlanScore, type ScoreOptions, score } from './commands/score.js';
export type { SolveOptions } from './commands/solve/options.js';
export type { Solution } from './commands/solve/solution.js';
export { solve } from './commands/solve/solve.js';
export { type TuneOptions, type TuneResult, tuneExperiment } from './commands/tune/tune.js';
export type { Lang } from './drawing/words/lang.js';
export type { ExperimentDefinition } from './experiment/definition.js';
export type { Progress, RunOptions } from './experiment/options.js';
export { InputError } from './model/errors.js';
export type { ReportOptions } from './report/options.js';
export { defineAlgorithm, type Search, type SearchPlan } from './search/plugins/define.js';
