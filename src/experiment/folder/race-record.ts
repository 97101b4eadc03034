// race.json records the state in which `tune` left a results folder. `tune` skips most of the grid's trials on purpose,
// and without this record they would look like missing ones. A "race" drops the configurations of a finite grid as they
// fall behind (F-race). A "search" samples a grid that has ranges, guided by a surrogate model.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ifPresent } from '../../files/disk.js';
import { InputError } from '../../model/errors.js';
import type { Parameters, ParameterValue } from '../../search/parameters.js';
import type { Design } from '../design.js';
import { fromJson, hashOf, toJson } from '../encoding.js';
import type { Between } from '../sampling/between.js';

export const RACE_FILE = 'race.json';
export const WINNER_FILE = 'winner.yaml';

export interface RaceCandidate {
  algorithm: string;
  /** The parameters that each instance sets for itself are left out. */
  parameters: Parameters;
  outcome: 'winner' | 'survivor' | 'dropped';
  /** In a race, the seeds that it ran on each instance. In a search, its trials on all instances together. */
  seeds: number;
  /** In a race, its rank among those still in at its last seed. In a search, its rank among all trials, from 0 to 1. */
  mean_rank?: number;
  /** In a search: what the model expects of `mean_rank`, and its entry of the grid, counted from 1. */
  expected_rank?: number;
  entry?: number;
}

/** What the model of a search over ranges says of one entry of the grid. */
export interface Importance {
  entry: number;
  algorithm: string;
  samples: number;
  /** The share of the variance of the samples' ranks that the model predicts, and whether that is more than chance. */
  explained: number;
  clear: boolean;
  /** The most important first. A curve has the other parameters at their best. */
  parameters: {
    name: string;
    domain: Between | ParameterValue[];
    share: number;
    best: ParameterValue;
    curve: { value: ParameterValue; rank: number }[];
  }[];
}

/** The winner of a search over ranges, and its rival if it has one, on seeds that the search never used. */
export interface Confirmation {
  first_replicate: number;
  /** The number of fresh seeds, each run on every instance. */
  seeds: number;
  sides: {
    role: 'winner' | 'defaults' | 'runner_up';
    algorithm: string;
    parameters: Parameters;
    /** `configuration` is what its trials' keys start with. */
    instances: { instance: string; configuration: string; median?: number; out_of_range: number; failed: number }[];
  }[];
  /** Wins and losses are the winner's. `cost_change` is the median over the pairs. */
  test?: {
    wins: number;
    losses: number;
    pairs: number;
    cost_change?: number;
    p: number;
    verdict: 'better' | 'worse' | 'not_shown';
  };
}

interface TuningProgress {
  design_sha256: string;
  /** Why it ended: one configuration left, no seeds left, no budget for another seed, or an interruption. */
  end: 'decided' | 'replicates' | 'budget' | 'stopped';
  budget: number;
  trials: number;
  /** The winner comes first. Among the others, those that stayed in longer come earlier. */
  candidates: RaceCandidate[];
}

export interface GridRaceRecord extends TuningProgress {
  method: 'race';
  /** The trials that the full sweep would have taken. */
  sweep_trials: number;
  confirmation?: never;
  importance?: never;
}

export interface RangeSearchRecord extends TuningProgress {
  method: 'search';
  sweep_trials?: never;
  /** Present once the search has ended. */
  confirmation?: Confirmation;
  importance?: Importance[];
}

/** The content of race.json. The file has no key `method`, so `readRace` adds it and `raceText` leaves it out. */
export type RaceRecord = GridRaceRecord | RangeSearchRecord;

export function raceText({ method: _, ...stored }: RaceRecord): string {
  return `${toJson(stored, 2)}\n`;
}

export function designHash({ replicates, configurations }: Omit<Design, 'seed'>): string {
  return hashOf([replicates, configurations.map(({ key }) => key)]);
}

/** Whether a grid, as the manifest lists it, has a range. */
export function hasRanges(grid: object[]): boolean {
  return Array.isArray(grid) && grid.some((entry) => Object.values(entry ?? {}).some((values) => values?.between));
}

/**
 * A search adds configurations as it goes, so its record is tied to the grid instead. The order of the keys matters.
 */
export function rangesHash(grid: object[]): string {
  return hashOf(grid.map(Object.entries));
}

/** Returns undefined if the folder has no race.json, or if its design has changed since that was written. */
export function readRace(folder: string, hash: string): RaceRecord | undefined {
  const path = join(folder, RACE_FILE);
  const text = ifPresent(() => readFileSync(path, 'utf8'));
  if (text === undefined) return undefined;
  try {
    const stored = fromJson<Omit<RaceRecord, 'method'>>(text);
    if (stored.design_sha256 !== hash) return undefined;
    return { ...stored, method: stored.importance ? 'search' : 'race' } as RaceRecord;
  } catch {
    throw new InputError(
      `${path}: the file is damaged. Run the same \`deslinde tune\` again to rewrite it, or delete it.`,
    );
  }
}
