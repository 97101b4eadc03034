// What the server sends to the page, as JSON. Both import this file, so it depends on nothing of Node's or the
// browser's.
import type { Lang } from '../drawing/words/lang.js';

/** The results of a trial, in the order of a row. The names are the columns of trials.csv. */
export const RESULTS = [
  'reference_objective',
  'out_of_range',
  'max_deviation',
  'c1',
  'c2',
  'objective',
  'fractions',
  'exceptions',
  'evaluations',
  'seconds',
] as const;

export type ResultName = (typeof RESULTS)[number];

/** A trial. `configuration` is an index into `SweepDesign.keys`, and `error` is null unless the trial failed. */
export type TrialRow = [configuration: number, replicate: number, error: string | null, ...results: (number | null)[]];

/** The instance, the algorithm, or a parameter that is not the same everywhere. */
export interface DesignFactor {
  name: string;
  /** False for a parameter that only differs between instances or algorithms. */
  swept: boolean;
  levels: string[];
  /** Each configuration's index in `levels`, or -1 if it has no such parameter. */
  levelOf: number[];
}

export interface SweepDesign {
  /** The folder's name. */
  folder: string;
  title: Record<Lang, string>;
  description: Partial<Record<Lang, string>>;
  /** The configurations' keys. A trial's key is one of them, a hyphen and its replicate. */
  keys: string[];
  factors: DesignFactor[];
}

export interface SweepProgress {
  trials: number;
  done: number;
  failed: number;
  running: boolean;
  finished: boolean;
  secondsLeft?: number;
  /** The command that continues the work. */
  command?: string;
  failures: { cause: string; trials: number }[];
}

/** The answer to `updates`. The page sends back `edition` and `received`, and is then sent only the later rows. */
export interface SweepUpdate {
  /** This changes with the design. The page then gets `design`, and all rows anew. */
  edition: string;
  design?: SweepDesign;
  /** A later row of a trial replaces an earlier one. */
  rows: TrialRow[];
  received: number;
  progress: SweepProgress;
  /** This changes whenever the answer does, and is absent until there is one. */
  answerVersion?: number;
}

export interface AnswerSoFar {
  /** The opening of the report, or the reason why it could not be written. Users' text in it is escaped. */
  html: string;
  /** How many trials it rests on. */
  trials: number;
}

export interface TrialDetails {
  instance: string;
  configuration: string;
  replicate: number;
  seed: number;
  seconds: number;
  parameters: [name: string, value: string][];
  error?: string;
  isPlanKept: boolean;
  convergence?: { svg: string; caption: string };
  /** The instance's reference plans. */
  references: string[];
  /** The key of the best trial on the same instance. */
  bestTrial?: string;
}

export interface DistrictView {
  name: string;
  population: number;
  deviation: number;
  in_range: boolean;
  c1: number;
  c2: number;
  /** The rest is absent for a dual graph, which has no outlines. */
  colour?: string;
  path?: string;
  box?: [left: number, top: number, right: number, bottom: number];
  label?: { x: number; y: number; clearance: number };
}

export interface PlanView {
  /** A trial's key, or a reference's label. */
  name: string;
  /** A replayed plan `differs` if its figures are not the recorded ones. */
  origin: 'kept' | 'replayed' | 'differs' | 'reference';
  valid: boolean;
  /** As in the trial's row: the cost is under the instance's objective, and the rest under the trial's own. */
  figures: Record<Exclude<ResultName, 'evaluations' | 'seconds'>, number>;
  districts: DistrictView[];
}

/** The chosen trial's plan, and the plan beside it if there is one. All paths share one frame. */
export interface PlansView {
  plans: PlanView[];
  tolerance: number;
  hasMunicipalities: boolean;
  frame?: { width: number; height: number; municipalBorders: string; showsAllIslands: boolean };
  /** The sections that are in another district in the second plan, once the districts are matched. */
  moved?: { sections: number; people: number; path?: string };
}

/** The value of `beside` that names a reference plan starts with this. Any other value is a trial's key. */
export const REFERENCE_PREFIX = 'reference:';
