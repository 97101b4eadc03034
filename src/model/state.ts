import type { Objective } from './objective.js';
import type { Territory } from './territory.js';

/** A division of the state into territorial sets, and of the sets into the units that a search moves. */
export interface Typology {
  sets: { name: string; districts: number }[];
  /** Each section's index in `sets`. */
  setOf: Int32Array;
  groups: string[];
  /** Each section's index in `groups`, or -1 where it moves alone. A group lies within one set. */
  groupOf: Int32Array;
}

/** Municipalities that the user wants in one district. */
export interface MunicipalGroup {
  name: string;
  municipalities: number[];
}

export interface TravelTimes {
  /** Neighbours that are more than this many minutes apart are separated. By default it is computed from the times. */
  cutoff?: number;
  /** The rows of the table, by index in `Territory.municipalities`. A pair may have both directions, one or none. */
  times: { from: number; to: number; minutes: number }[];
}

/**
 * How a municipality in several pieces is counted. With `separate`, each connected piece is a municipality, as INE
 * counts. With `joined`, all its pieces are one, as in results folders of format 1.
 */
export const DETACHED_PIECES = ['separate', 'joined'] as const;
export type DetachedPieces = (typeof DETACHED_PIECES)[number];

/** A state to divide, before any rule of the model is applied. */
export interface State {
  name: string;
  districts: number;
  objective: Objective;
  /** It is connected, since islands have been linked to a shore. Separated municipalities still have their borders. */
  territory: Territory;
  typology?: Typology;
  separated: [number, number][];
  travelTimes?: TravelTimes;
  groups: MunicipalGroup[];
  detachedPieces: DetachedPieces;
}
