// race.json: how `tune` left a results folder. Without it, the trials that a race saved would look like missing ones.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ifPresent } from '../../files/write.js';
import { InputError } from '../../model/errors.js';
import type { Parameters } from '../../search/parameters.js';
import type { Design } from '../design.js';
import { fromJson, hashOf } from '../encoding.js';

export const RACE_FILE = 'race.json';
export const WINNER_FILE = 'winner.yaml';

export interface RaceCandidate {
  algorithm: string;
  /** Without those that each instance sets for itself. */
  parameters: Parameters;
  outcome: 'winner' | 'survivor' | 'dropped';
  /** Run on each instance. */
  seeds: number;
  /** Among those still racing after its last seed. */
  mean_rank?: number;
}

export interface RaceRecord {
  design_sha256: string;
  /** Why it ended: one configuration left, no seeds left, no budget for another seed, or an interruption. */
  end: 'decided' | 'replicates' | 'budget' | 'stopped';
  budget: number;
  trials: number;
  /** Of the full sweep. */
  sweep_trials: number;
  /** The winner first, then the longer in the race the earlier. */
  candidates: RaceCandidate[];
}

export function designHash({ replicates, configurations }: Omit<Design, 'seed'>): string {
  return hashOf([replicates, configurations.map(({ key }) => key)]);
}

/** Undefined where the folder has no race, or one of a grid that has changed since. */
export function readRace(folder: string, design: Omit<Design, 'seed'>): RaceRecord | undefined {
  const path = join(folder, RACE_FILE);
  const text = ifPresent(() => readFileSync(path, 'utf8'));
  if (text === undefined) return undefined;
  try {
    const race = fromJson<RaceRecord>(text);
    return race.design_sha256 === designHash(design) ? race : undefined;
  } catch {
    throw new InputError(
      `${path}: the file is damaged. Run the same \`deslinde tune\` again to rewrite it, or delete it.`,
    );
  }
}
