// This folder states the districting problem as chapter 1 of INE's document does: divide a state's sections among a
// fixed number of contiguous districts of similar population, as compactly as possible, and divide few municipalities.
// A section is the smallest electoral area, and is never divided. Nothing here reads a file or searches.
//
// The data passes through three stages. A `State` (state.ts) is what the input files say. `Rules` is the state after
// the borders between separated municipalities have been deleted (separation.ts), and is all that the checker needs to
// score a plan (checker.ts). A `Problem` adds the territorial sets (sets.ts), which are the parts of the state that a
// search divides one at a time.
import type { Graph } from './graph.js';
import type { Objective } from './objective.js';
import type { DetachedPieces, MunicipalGroup, Typology } from './state.js';
import type { Territory } from './territory.js';

/** Everything that is needed to score a plan. Results folders store it, so its fields cannot be renamed. */
export interface Rules {
  name: string;
  districts: number;
  objective: Objective;
  /** It lacks the borders between separated municipalities, so those count as perimeter on both sides. */
  territory: Territory;
  /** The pairs of municipalities whose border was deleted. */
  separated: [number, number][];
  /** The pairs of sections that were neighbours across a deleted border. */
  severed: [number, number][];
  /** It is present only if the user gave one. A derived typology restricts the search, but is no rule of the plan. */
  typology?: Typology;
  groups: MunicipalGroup[];
  detachedPieces: DetachedPieces;
}

/** A part of the state that has a whole number of districts, and is searched separately from the other parts. */
export interface TerritorialSet {
  name: string;
  districts: number;
  /** The units that the search moves. A unit is one section, or a group of sections that must stay together. */
  graph: Graph;
  /** The set's sections, by their index in the territory. Section `sections[i]` belongs to unit `unitOf[i]`. */
  sections: Int32Array;
  unitOf: Int32Array;
}

/**
 * Everything that a trial needs. It holds only plain data and typed arrays, so it can be sent to threads and machines.
 */
export interface Problem extends Rules {
  sets: TerritorialSet[];
}

/** A plan: the district of each section (or of each unit, within a search), counted from 0. */
export type Assignment = Int32Array;
