import type { Graph } from './graph.js';

/** A state's sections, in the map's order. Plain data, so it can be sent to another thread or machine. */
export interface Territory extends Graph {
  /** As the map has them. */
  ids: string[];
  /** Empty when the instance has no municipal rules. */
  municipalities: string[];
  /** Each section's index in `municipalities`; absent when the instance has no municipal rules. */
  municipalityOf?: Int32Array;
}
