import type { Table } from '../files/table/table.js';
import type { Survey } from '../geography/geometry/measurement.js';
import type { Shapes } from '../geography/shapes.js';
import type { MapDetails } from '../model/map-details.js';
import type { Reference } from '../model/references.js';
import type { DetachedPieces, State } from '../model/state.js';
import type { Reading } from './reading.js';

export type InputRole =
  'instance' | 'map' | 'population' | 'typology' | 'separated' | 'travel_times' | 'groups' | 'links';

export interface InputFile {
  role: InputRole;
  /** The path as the instance file gives it. The instance file itself is listed by its base name. */
  path: string;
  sha256: string;
}

/** An instance as its files give it, with a record of what was read. */
export interface InstanceData extends State {
  /** The name that messages use: the instance file as the user typed it, or `demo`. */
  file: string;
  synthetic: boolean;
  /** The `detached_pieces` that the instance file itself states, if any. */
  statedDetachedPieces?: DetachedPieces;

  /** The sections' outlines. A dual graph has none. */
  shapes?: Shapes;
  /** The places where the map was repaired or is still faulty, which `inspect --map` draws. */
  survey?: Survey;
  /** The linked islands and the sections in several parts, which the checker mentions in its messages. */
  mapDetails?: MapDetails;

  inputs: InputFile[];
  /** The plans that the instance names for comparison. */
  references?: Reference[];
  referenceFiles?: string[];
  /** What was read, joined, repaired and linked. A synthetic state has no such record. */
  reading?: Reading;
  /** The map's attribute table, which has a row for each feature, its heading of ids, and each row's section. */
  attributes?: { table: Table; heading: string; sectionOf: Int32Array };
  warnings: string[];
}
