// The design of an experiment says which trials it consists of, and gives each its key and its seed. Both follow from
// the trial's own settings alone, so a grid can be widened or sharded without changing any trial.
import { createHash } from 'node:crypto';
import type { AlgorithmFacts } from '../search/algorithm.js';
import { withoutNeutral } from '../search/algorithms.js';
import type { Parameters } from '../search/parameters.js';
import { hashOf } from './encoding.js';
import type { Trial } from './trial.js';

/** An algorithm with all its parameters, on one instance. */
export interface GridPoint extends Pick<AlgorithmFacts, 'code' | 'uncounted'> {
  /** The keys of its trials start with this key. */
  key: string;
  instance: string;
  algorithm: string;
  parameters: Parameters;
}

/** An experiment runs every configuration `replicates` times. */
export interface Design {
  seed: number;
  replicates: number;
  /** The configurations are ordered by instance, and then as in the grid. */
  configurations: GridPoint[];
}

/** Part `index` of `count`, counted from 1. */
export interface Shard {
  index: number;
  count: number;
}

export function gridPointOf(seed: number, instance: string, facts: AlgorithmFacts, parameters: Parameters): GridPoint {
  const { name: algorithm, code, uncounted } = facts;
  const hash = hashOf([seed, instance, algorithm, withoutNeutral(facts, parameters), ...(code ? [code] : [])]);
  const key = `${algorithm}-${hash.slice(0, 16)}`;
  return { key, instance, algorithm, parameters, ...(code && { code }), ...(uncounted && { uncounted }) };
}

/** A seed has 48 bits: enough that replicates do not collide, and few enough that a spreadsheet keeps every digit. */
function trialSeed(seed: number, instance: string, replicate: number): number {
  return createHash('sha256')
    .update(JSON.stringify([seed, instance, replicate]))
    .digest()
    .readUIntBE(0, 6);
}

export function trialOf(seed: number, configuration: GridPoint, replicate: number): Trial {
  const { instance, algorithm, parameters, code } = configuration;
  const key = `${configuration.key}-${replicate}`;
  return {
    key,
    instance,
    algorithm,
    parameters,
    replicate,
    seed: trialSeed(seed, instance, replicate),
    ...(code && { code }),
  };
}

/** A trial's key is its configuration's key, a dash and its replicate. */
export const configurationKeyOf = (trialKey: string): string => trialKey.slice(0, trialKey.lastIndexOf('-'));

/** Names one trial of a design. `trialOf` gives its key and its seed. */
export interface TrialSlot {
  configuration: GridPoint;
  replicate: number;
}

/**
 * The shard that runs a trial, counted from 1. `place` is that of its configuration in the design. The shards take a
 * configuration's replicates in turn, so that a slow configuration does not fall to one shard.
 */
export function shardOf(place: number, replicate: number, replicates: number, shards: number): number {
  return 1 + ((place * replicates + replicate - 1) % shards);
}

/** Yields the trials replicate by replicate, so that a partial run covers the configurations evenly. */
export function* allTrials({ configurations, replicates }: Design, shard?: Shard): Generator<TrialSlot> {
  for (let replicate = 1; replicate <= replicates; replicate++) {
    for (const [index, configuration] of configurations.entries()) {
      if (!shard || shardOf(index, replicate, replicates, shard.count) === shard.index) {
        yield { configuration, replicate };
      }
    }
  }
}
