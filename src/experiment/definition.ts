// The types of an experiment that a program gives as an object. They are public, and have the keys of an experiment
// file. The object is checked as a file is, so these types only serve the program's editor and compiler.
import type { ParameterValue } from '../search/parameters.js';
import type { ParameterDeclaration } from '../search/plugins/define.js';

/** One text for every reader, or a text for each language. */
export type LocalisedText = string | { en?: string; es?: string };

type SeriesDefinition = { from: number; to: number } & ({ step: number } | { times: number });

type RangeDefinition = { between: readonly number[]; log?: boolean; whole?: boolean };

/** What a grid gives one parameter: a value, a series, a list of either, or a range that `tune` samples. */
export type GridValues =
  ParameterValue | SeriesDefinition | readonly (ParameterValue | SeriesDefinition)[] | RangeDefinition;

interface CommandDefinition {
  command: readonly string[];
  parameters?: Readonly<Record<string, ParameterDeclaration>>;
  files?: readonly string[];
  folder?: string;
}

/** An experiment with the keys of its file. Its paths are relative to the working directory. */
export interface ExperimentDefinition {
  title?: LocalisedText;
  description?: LocalisedText;
  /** A swept parameter, `algorithm` or `configuration`. */
  question?: string;
  /** Required, unless the option `instances` is given. */
  instances?: readonly string[];
  seed?: number;
  replicates?: number;
  save_plans?: 'best' | 'all';
  detached_pieces?: 'separate' | 'joined';
  /** The user's own algorithms by name: the path of a module, or a command. */
  algorithms?: Readonly<Record<string, string | CommandDefinition>>;
  grid: readonly { algorithm: string | readonly string[]; [parameter: string]: GridValues | undefined }[];
}
