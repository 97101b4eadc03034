import type { Table } from '../files/table/table.js';
import type { Survey } from '../geography/geometry/measurement.js';
import type { Shapes } from '../geography/shapes.js';
import type { Territory } from '../model/territory.js';
import type { Reading } from './describe-reading.js';

/** The four parameters of the objective, equations 1.2 to 1.6. */
export interface Objective {
  a: number;
  compactness_weight: number;
  tolerance: number;
  /** Infinity for the circle. */
  sides: number;
}

export const DEFAULT_OBJECTIVE: Objective = { a: 2, compactness_weight: 0.5, tolerance: 0.15, sides: 4 };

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
  cutoff?: number;
  /** As the table gives them, by index in `Territory.municipalities`: one direction, both or neither. */
  times: { from: number; to: number; minutes: number }[];
}

export type InputRole =
  'instance' | 'map' | 'population' | 'typology' | 'separated' | 'travel_times' | 'groups' | 'links';

export interface InputFile {
  role: InputRole;
  /** As the instance file names it; for the instance file itself, its base name. */
  path: string;
  sha256: string;
}

/** An instance as its files give it, before any rule of the model is applied. */
export interface InstanceData {
  name: string;
  /** The instance file as the user named it, or `demo`, for messages. */
  file: string;
  synthetic: boolean;
  districts: number;
  objective: Objective;
  /** Connected: islands are linked. Separated municipalities still have their borders. */
  territory: Territory;
  /** Absent for a dual graph. */
  shapes?: Shapes;
  /** The places of repairs and trouble, for drawing. */
  survey?: Survey;
  typology?: Typology;
  separated: [number, number][];
  travelTimes?: TravelTimes;
  groups: MunicipalGroup[];
  inputs: InputFile[];
  /** What was read, joined, repaired and linked. Absent for a generated state, which is not read. */
  reading?: Reading;
  /** The map's own columns, a row for each feature, and each row's section. */
  attributes?: { table: Table; unitOf: Int32Array };
  warnings: string[];
}
