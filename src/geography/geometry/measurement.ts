// The options and the results of `measure`, which turns a map's polygons into the areas and borders of a graph.
import type { Graph } from '../../model/graph.js';
import type { Parts } from '../../model/map-details.js';
import type { Shapes } from '../shapes.js';

export interface MeasureOptions {
  /** The units' ids, for messages. */
  ids: readonly string[];
  /** Each feature's index in `ids`, or -1 to leave it out. Features of one unit are merged. */
  unitOf: ArrayLike<number>;
  /**
   * Borders within this distance count as one. It is in metres for a map in degrees, and otherwise in the map's unit.
   */
  snap?: number;
  coordinates?: 'degrees' | 'projected';
  /** The links that the user gave. They replace a dual graph's borders of length zero. */
  links?: readonly [number, number][];
}

/** How often each repair was made. */
export interface Repairs {
  unclosed_rings: number;
  empty_rings: number;
  spikes: number;
  snapped_vertices: number;
  t_junctions: number;
  slivers: number;
  merged_features: number;
}

/** A place that the user may want to check, in the map's own coordinates. Only the kind `repair` has been corrected. */
export interface Spot {
  kind: 'repair' | 'gap' | 'overlap' | 'crossing' | 'no_area';
  x: number;
  y: number;
  units: number[];
}

/** What `inspect` reports about the map's geometry. */
export interface Survey {
  coordinates: 'degrees' | 'projected' | 'graph';
  /** The tolerance used, in the unit of `snap`. */
  snap: number;
  repairs: Repairs;
  spots: Spot[];
}

export interface Measurement {
  /** The graph may still be in pieces: see `linkIslands`. */
  graph: Omit<Graph, 'population'>;
  /** A dual graph has no shapes. */
  shapes?: Shapes;
  parts?: Parts;
  /** The borders of length zero that a dual graph keeps because they connect islands. They are already in `graph`. */
  cornerLinks?: IslandLink[];
  survey: Survey;
  warnings: string[];
}

/** A border of length zero that connects an island to the rest of the territory. */
export interface IslandLink {
  island: number;
  mainland: number;
  /** How many units the island has. */
  units: number;
  /** The distance is in the unit of `snap`. */
  distance: number;
}
