import type { Graph } from './graph.js';

/** A state's sections, in the map's order. Plain data, so it can be sent to another thread or machine. */
export interface Territory extends Graph {
  /** The sections' ids, spelt as in the map. */
  ids: string[];
  /** The municipalities' names. The list is empty when the instance has no municipal rules. */
  municipalities: string[];
  /** Each section's index in `municipalities`; absent when the instance has no municipal rules. */
  municipalityOf?: Int32Array;
}
