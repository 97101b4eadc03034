const MEGABYTE = 2 ** 20;

/** Every stated limit on input. Each is well above real use; docs/inputs.md lists them. */
export const LIMITS = {
  settingsBytes: MEGABYTE,
  settingsDepth: 32,
  /** The values of a YAML file, counted with every alias written out. */
  settingsValues: 200_000,
  /** These four limit one experiment. Configurations are counted over all its instances. */
  instances: 256,
  configurations: 100_000,
  trials: 1_000_000,
  workers: 1024,
  /**
   * These two limit a grid that has a range: its entries, one for each algorithm, and the ranges and lists of one
   * entry.
   */
  sampledEntries: 20,
  sampledParameters: 30,
  /** What one trial of a researcher's own algorithm may print, and the size of a command's plan. */
  pluginOutputBytes: 16 * MEGABYTE,
  tableBytes: 256 * MEGABYTE,
  workbookUnzippedBytes: 256 * MEGABYTE,
  tableRows: 2_000_000,
  tableColumns: 16_384,
  tableCells: 40_000_000,
  /** A map file, and also what is unzipped of one. */
  mapBytes: 500 * MEGABYTE,
  mapFeatures: 500_000,
  mapVertices: 10_000_000,
  mapDepth: 64,
  /** A GeoPackage's view is a query, which need never end. */
  mapQuerySeconds: 120,
  /** An R file holds an object for each string, ring and list, and remembers each distinct name. */
  rdsObjects: 50_000_000,
  rdsNames: 1_000_000,
  zipEntries: 10_000,
  mapIslands: 5_000,
} as const;

/** Node's timers overflow past this delay, which is about 25 days. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** "256 MB", for a message. */
export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE).toLocaleString('en-US')} MB`;
}
