import type { Factors } from '../../analysis/factors.js';
import type { Study } from '../../analysis/study.js';
import type { GridPoint } from '../../experiment/design.js';
import type { RaceRecord } from '../../experiment/folder/race-record.js';

/**
 * A method that chooses, round by round, which trials to run next. It decides only from the experiment's seed and the
 * trials that it has asked for. So it resumes by asking for the same trials again, which the folder already holds.
 */
export interface Tuner {
  /** The most trials that it may ask for. */
  readonly budget: number;
  /** The trials of the completed rounds. */
  readonly spent: number;
  /** How many of those trials failed. */
  readonly failed: number;
  readonly hasEnded: boolean;
  /** The parameters in which its configurations differ, and by which they are named. */
  readonly factors: Factors;
  /** Runs the next round. If the sweep is stopped first, it returns false and the tuner stays as it was. */
  runRound(onNotice?: (message: string) => void): Promise<boolean>;
  /** The trials from which it chooses its winner. */
  study(): Study;
  /** Its state, for race.json. */
  record(): RaceRecord;
}

/** Joins a configuration's points on all instances, without the parameters that each instance sets for itself. */
export function sharedSetup(points: GridPoint[]): Pick<GridPoint, 'algorithm' | 'parameters'> {
  const shared = Object.entries(points[0].parameters).filter(([name, value]) =>
    points.every(({ parameters }) => parameters[name] === value),
  );
  return { algorithm: points[0].algorithm, parameters: Object.fromEntries(shared) };
}
