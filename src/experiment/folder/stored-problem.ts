// A typology is derived by a heuristic, which a later release may improve. A folder of format 2 therefore stores the
// territorial sets that its trials searched, and both resuming and replaying use those. A folder of format 1 has none,
// so its sets are derived again, with `detached_pieces: joined`. Either way, they are checked against the manifest's
// hash.
import { setsOf } from '../../instance/prepare.js';
import { InputError } from '../../model/errors.js';
import type { Problem, Rules } from '../../model/problem.js';
import type { EarlierTrials } from '../instances.js';
import { readInstanceCopy } from './instance-copy.js';
import { journalFiles } from './journal.js';
import { detachedPiecesOf, MANIFEST, type Manifest, readManifest } from './manifest.js';
import { problemHash } from './problem-hash.js';

/** Tells whether this is the very problem that the manifest's trials searched. */
function isRecorded({ instances }: Manifest, problem: Problem): boolean {
  const entry = instances.find(({ name }) => name === problem.name);
  return entry?.problem_sha256 === problemHash(problem) && detachedPiecesOf(entry) === problem.detachedPieces;
}

function withStoredSets(folder: string, manifest: Manifest, rules: Rules): Problem | undefined {
  try {
    const { sets } = readInstanceCopy(folder, manifest, rules.name);
    return sets && isRecorded(manifest, { ...rules, sets }) ? { ...rules, sets } : undefined;
  } catch (error) {
    // The instance is new to the folder, or its copy is lost. The run then derives the sets, and writes the copy.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Says what the trials already in a folder require of a run that goes on there. Undefined if it has none. */
export function earlierTrialsIn(folder: string): EarlierTrials | undefined {
  const manifest = readManifest(folder);
  if (!manifest || journalFiles(folder).length === 0) return undefined;
  return {
    folder,
    isFormat1: manifest.format_version === 1,
    code: manifest.algorithms,
    storedProblem: (rules) => withStoredSets(folder, manifest, rules),
  };
}

/**
 * Rebuilds an instance's problem from the folder alone. Throws an InputError unless it is the one that was searched.
 */
export async function readProblem(
  folder: string,
  manifest: Manifest,
  name: string,
  signal?: AbortSignal,
): Promise<Problem> {
  const { rules, sets } = readInstanceCopy(folder, manifest, name);
  const problem = { ...rules, sets: sets ?? (await setsOf(rules, `${folder}: instance ${name}`, signal)) };
  if (problem.name === name && isRecorded(manifest, problem)) return problem;
  throw new InputError(
    `${folder}: the copy of ${name}${sets ? '' : ', with its typology derived again,'} does not have the hash that ` +
      `${MANIFEST} records, so it is not what the trials searched. Restore the folder's own files.`,
  );
}
