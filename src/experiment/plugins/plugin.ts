import type { AlgorithmFacts } from '../../search/algorithm.js';
import type { ParameterDeclaration } from '../../search/plugins/define.js';

/** A module with its local imports, as they were when the experiment was read. Trials run this, not the files. */
export interface ModuleSnapshot {
  entry: string;
  /** By absolute path. `imports` gives what each specifier stands for: another of these, or a package's URL. */
  files: Record<string, { sha256: string; script: string; imports: Record<string, string> }>;
}

/** Paths but `folder` are relative to `folder`. */
export interface PluginCommand {
  command: string[];
  folder: string;
  /** Files and folders that count in the key, beside those that `command` names. */
  files: string[];
  parameters: Record<string, ParameterDeclaration>;
}

/** An algorithm that an experiment file declares. */
export type Plugin = AlgorithmFacts & {
  code: string;
  /** What `code` covers, relative to the module's folder or the command's. */
  sources: { path: string; sha256: string }[];
} & ({ snapshot: ModuleSnapshot } | { program: PluginCommand });

export type Plugins = ReadonlyMap<string, Plugin>;

/** Why a researcher's code gave no result. It completes "tabu …". */
export class PluginFailure extends Error {}
