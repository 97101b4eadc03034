import type { Table } from '../files/table/table.js';
import type { Survey } from '../geography/geometry/measurement.js';
import type { Shapes } from '../geography/shapes.js';
import type { Ground } from '../model/ground.js';
import type { Reference } from '../model/references.js';
import type { State } from '../model/state.js';
import type { Reading } from './reading.js';

export type InputRole =
  'instance' | 'map' | 'population' | 'typology' | 'separated' | 'travel_times' | 'groups' | 'links';

export interface InputFile {
  role: InputRole;
  /** As the instance file names it; for the instance file itself, its base name. */
  path: string;
  sha256: string;
}

/** An instance as its files give it, with the account of their reading. */
export interface InstanceData extends State {
  /** The instance file as the user named it, or `demo`, for messages. */
  file: string;
  synthetic: boolean;

  /** Absent for a dual graph. */
  shapes?: Shapes;
  /** The places of repairs and trouble, for drawing. */
  survey?: Survey;
  /** For the checker's messages. */
  ground?: Ground;

  inputs: InputFile[];
  /** Plans to compare with. */
  references?: Reference[];
  referenceFiles?: string[];
  /** What was read, joined, repaired and linked. Absent for a generated state, which is not read. */
  reading?: Reading;
  /** The map's own columns, a row for each feature, and each row's section. */
  attributes?: { table: Table; unitOf: Int32Array };
  warnings: string[];
}
