// A researcher can add an algorithm to an experiment, as a module in TypeScript or JavaScript or as a command in any
// language. This folder reads those declarations, hashes their code into the trials' keys, runs each trial in a process
// of its own so that it can fail alone, and hands its plan to the checker. This file has the types that they share.
import type { AlgorithmFacts } from '../../search/algorithm.js';
import type { ParameterDeclaration } from '../../search/plugins/define.js';

/** A module with its local imports, as they were when the experiment was read. Trials run this, not the files. */
export interface ModuleSnapshot {
  entry: string;
  /** By absolute path. `imports` gives what each specifier stands for: another of these, or a package's URL. */
  files: Record<string, { sha256: string; script: string; imports: Record<string, string> }>;
}

/** The paths in `command` and `files` are relative to `folder`. */
export interface PluginCommand {
  command: string[];
  folder: string;
  /** Files and folders that count in the key, beside those that `command` names. */
  files: string[];
  parameters: Record<string, ParameterDeclaration>;
}

export interface HashedFile {
  /** Relative to the module's folder or the command's. */
  path: string;
  sha256: string;
}

/** An algorithm that an experiment file declares. */
export type Plugin = AlgorithmFacts & {
  /** The hash of the code in the trials' keys. It is `textHash`, unless the results folder began with another. */
  code: string;
  /** The hash of the code's text, whatever its line ends. By this, a worker knows that it has the run's code. */
  textHash: string;
  /** The files that `code` covers. */
  sources: HashedFile[];
} & ({ snapshot: ModuleSnapshot } | { program: PluginCommand });

export type Plugins = ReadonlyMap<string, Plugin>;

/** What a manifest records of each algorithm's code, by the algorithm's name. */
export type RecordedCode = Record<string, Partial<Pick<Plugin, 'code' | 'sources'>>>;

/** Why a researcher's code gave no result. The message completes a sentence such as "tabu …". */
export class PluginFailure extends Error {}
