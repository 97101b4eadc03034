import type { Border } from '../../model/graph.js';

export interface MapOptions {
  /**
   * The TopoJSON object, the GeoPackage's table, or the shapefile in a zip or folder. Needed only where several hold
   * polygons.
   */
  layer?: string;
  /** The encoding of the attributes' text, for a map that declares none or a wrong one. */
  encoding?: string;
}

/** Text is trimmed; an empty value is null. */
export type Attribute = string | number | null;

/** The features' rings as the file gives them: closed or not, in either winding. */
export interface Polygons {
  kind: 'polygons';
  /** x, y, x, y, … Ring r runs through the points from `starts[r]` up to `starts[r + 1]`. */
  xy: Float64Array;
  starts: Int32Array;
  featureOf: Int32Array;
  isHole: Uint8Array;
  /** The steps in x and y of a quantised TopoJSON. */
  step?: [number, number];
  /**
   * The coordinate system: a name, or the text of a .prj. It is empty if the file names none and its format has no
   * default.
   */
  crs?: string;
}

/** A map that is already measured. Its features are the graph's nodes. */
export interface DualGraph {
  kind: 'graph';
  area: Float64Array;
  perimeter: Float64Array;
  borders: Border[];
}

/** What the reader of each format returns. */
export interface Layer {
  format: 'TopoJSON' | 'GeoJSON' | 'shapefile' | 'GeoPackage' | 'sf table' | 'dual graph';
  features: number;
  /** The columns, in the file's order, each with a value for every feature. A feature's own `id` is the column `id`. */
  columns: Map<string, Attribute[]>;
  geometry: Polygons | DualGraph;
  warnings: string[];
}

export interface MapData extends Layer {
  /** The path as given, for messages. */
  file: string;
  /** Every file that was read. An unzipped shapefile consists of several. */
  files: { path: string; sha256: string }[];
}
