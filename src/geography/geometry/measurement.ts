import type { Graph } from '../../model/graph.js';
import type { Parts } from '../../model/ground.js';
import type { Shapes } from '../shapes.js';

export interface MeasureOptions {
  /** The units' ids, for messages. */
  ids: readonly string[];
  /** Each feature's index in `ids`, or -1 to leave it out. Features of one unit are merged. */
  unitOf: ArrayLike<number>;
  /** Borders this close are one border: in metres for a map in degrees, else in the map's unit. */
  snap?: number;
  coordinates?: 'degrees' | 'projected';
  /** The user's own, which take the place of a graph's borders of length zero. */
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

/** A place worth a look, in the map's own coordinates. A `repair` is mended; the other kinds are not. */
export interface Spot {
  kind: 'repair' | 'gap' | 'overlap' | 'crossing' | 'no_area';
  x: number;
  y: number;
  units: number[];
}

/** How the map was read: all that `inspect` says of its geometry. */
export interface Survey {
  coordinates: 'degrees' | 'projected' | 'graph';
  /** The tolerance used, in the unit of `snap`. */
  snap: number;
  repairs: Repairs;
  spots: Spot[];
}

export interface Measurement {
  /** Not yet connected: see `linkIslands`. */
  graph: Omit<Graph, 'population'>;
  /** Absent for a dual graph. */
  shapes?: Shapes;
  parts?: Parts;
  /** A graph's borders of length zero that are kept, since they tie islands on. They are in `graph`. */
  ties?: IslandLink[];
  survey: Survey;
  warnings: string[];
}

/** A border of length zero that ties an island to the rest. */
export interface IslandLink {
  island: number;
  mainland: number;
  /** How many units the island has. */
  units: number;
  /** In the unit of `snap`. */
  distance: number;
}
