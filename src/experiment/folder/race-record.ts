// race.json: how `tune` left a results folder. Without it, the trials that a race saved would look like missing ones.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ifPresent } from '../../files/write.js';
import { InputError } from '../../model/errors.js';
import type { Parameters, ParameterValue } from '../../search/parameters.js';
import type { Design } from '../design.js';
import { fromJson, hashOf } from '../encoding.js';
import type { Between } from '../sampling/between.js';

export const RACE_FILE = 'race.json';
export const WINNER_FILE = 'winner.yaml';

export interface RaceCandidate {
  algorithm: string;
  /** Without those that each instance sets for itself. */
  parameters: Parameters;
  outcome: 'winner' | 'survivor' | 'dropped';
  /** Run on each instance; if it was sampled, on all together. */
  seeds: number;
  /** Among those still racing after its last seed; if it was sampled, among all the search's trials, from 0 to 1. */
  mean_rank?: number;
  /** If it was sampled: what the model expects of `mean_rank`, and its entry of the grid, counted from 1. */
  expected_rank?: number;
  entry?: number;
}

/** What the model of a search over ranges says of one entry of the grid. */
export interface Importance {
  entry: number;
  algorithm: string;
  samples: number;
  /** The share of the variance of the samples' ranks that the model foretells, and whether that is more than chance. */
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
  /** On each instance. */
  seeds: number;
  sides: {
    role: 'winner' | 'defaults' | 'runner_up';
    algorithm: string;
    parameters: Parameters;
    /** `configuration` is what its trials' keys start with. */
    instances: { instance: string; configuration: string; median?: number; out_of_range: number; failed: number }[];
  }[];
  /** From the winner's side. `cost_change` is the median over the pairs. */
  test?: {
    wins: number;
    losses: number;
    pairs: number;
    cost_change?: number;
    p: number;
    verdict: 'better' | 'worse' | 'not_shown';
  };
}

export interface RaceRecord {
  design_sha256: string;
  /** Why it ended: one configuration left, no seeds left, no budget for another seed, or an interruption. */
  end: 'decided' | 'replicates' | 'budget' | 'stopped';
  budget: number;
  trials: number;
  /** Of the full sweep. Ranges have none. */
  sweep_trials?: number;
  /** Only a search over ranges has these: the first once it has ended, the second always. */
  confirmation?: Confirmation;
  importance?: Importance[];
  /** The winner first, then the longer in the race the earlier. */
  candidates: RaceCandidate[];
}

export function designHash({ replicates, configurations }: Omit<Design, 'seed'>): string {
  return hashOf([replicates, configurations.map(({ key }) => key)]);
}

/** Of a grid as the manifest lists it. */
export function hasRanges(grid: object[]): boolean {
  return Array.isArray(grid) && grid.some((entry) => Object.values(entry ?? {}).some((values) => values?.between));
}

/** A search adds configurations as it goes, so its record is tied to the grid instead. Its order counts. */
export function rangesHash(grid: object[]): string {
  return hashOf(grid.map(Object.entries));
}

/** Undefined where the folder has no race, or one of a design that has changed since. */
export function readRace(folder: string, hash: string): RaceRecord | undefined {
  const path = join(folder, RACE_FILE);
  const text = ifPresent(() => readFileSync(path, 'utf8'));
  if (text === undefined) return undefined;
  try {
    const race = fromJson<RaceRecord>(text);
    return race.design_sha256 === hash ? race : undefined;
  } catch {
    throw new InputError(
      `${path}: the file is damaged. Run the same \`deslinde tune\` again to rewrite it, or delete it.`,
    );
  }
}
