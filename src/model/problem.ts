import type { Objective } from './objective.js';
import type { DetachedPieces, MunicipalGroup, Typology } from './state.js';
import type { Territory } from './territory.js';
import type { UnitGraph } from './unit-graph.js';

/** All that is needed to score a plan. Plain data and typed arrays. */
export interface Rules {
  name: string;
  districts: number;
  objective: Objective;
  /** Without the borders between separated municipalities, which therefore count as perimeter. */
  territory: Territory;
  /** Pairs of municipalities whose border was deleted. */
  separated: [number, number][];
  /** The pairs of sections that those borders joined. */
  severed: [number, number][];
  /** Only a typology that the user gave: a derived one binds the search, not the plan. */
  typology?: Typology;
  groups: MunicipalGroup[];
  detachedPieces: DetachedPieces;
}

/** A part of the state that is searched alone. */
export interface TerritorialSet {
  name: string;
  districts: number;
  /** The units that the search moves. */
  graph: UnitGraph;
  /** The set's sections, and beside each the unit that it belongs to. */
  sections: Int32Array;
  unitOf: Int32Array;
}

/** All that a trial needs. Plain data and typed arrays, so it can be shared with threads or sent to a machine. */
export interface Problem extends Rules {
  sets: TerritorialSet[];
}

/** Each section's district, counted from 0. */
export type Assignment = Int32Array;
