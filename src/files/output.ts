// Commands write their results into folders where users also keep files of their own, and a command can be killed at
// any moment. `OutputFolder` makes that safe. It checks the destination before the work starts, replaces only files
// that Deslinde wrote (see `ownership.ts`), and touches no old file until all the new ones are whole on the disk.
import { lstatSync, mkdirSync, readFileSync, renameSync, statSync, unlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../model/errors.js';
import { ifPresent, syncFolder } from './disk.js';
import { checkWritable, Drafts } from './drafts.js';
import { moveIntoPlace, nameOfCopy, savedBesideNotice, unlessBusy } from './locked-files.js';
import { Ownership } from './ownership.js';
import { foldCase } from './paths.js';
import { sha256 } from './read.js';
import { checkPathName, explainWriting } from './write-errors.js';

export interface OutputOptions {
  /** The kind of command, which names the hidden index of its files. Without it, no file is ever replaced. */
  kind?: string;
  /** The files that will be written, as far as they are known, with `/` between folders. */
  names?: readonly string[];
  /** The paths of the files that the command reads. They are never replaced. */
  inputs?: readonly string[];
  /** Lists the files that the first release, which kept no index, wrote here. */
  released?(): readonly string[];
  /** A subfolder to which the earlier result is moved, instead of being replaced. It keeps one generation. */
  previous?: string;
  /** False skips flushing each file to the disk, for many files that are quickly made again. */
  durable?: boolean;
  /** Completes the advice "Move it away, or …". The default is to choose another --out. */
  otherwise?: string;
}

export interface Saved {
  /** The path of each file, by the name that it was added under. */
  files: Map<string, string>;
  /** A notice for each file that was saved under another name. The user must be shown them. */
  notices: string[];
}

interface Draft {
  path: string;
  hash: string;
  /** Which copy of its name the file is to become: see `nameOfCopy`. It is 0 unless the name is in use. */
  copy: number;
}

/** `busy` is a file that another program has locked, or a folder: it can be neither judged nor replaced now. */
type FileState = 'absent' | 'ours' | 'busy' | 'input' | 'foreign' | 'edited';

const OBSTACLES: Partial<Record<FileState, string>> = {
  input: 'is an input of this command',
  foreign: 'exists, and Deslinde did not write it',
  edited: 'exists, and has been changed since Deslinde wrote it',
};
const MAX_OBSTACLES_SHOWN = 10;

/** Gives the same text for all the paths of one file: links, and other spellings on a disk that ignores case. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino, size, mtimeNs } = statSync(path, { bigint: true });
    // Some network drives give their files no numbers.
    return ino === 0n ? `${dev} ${size} ${mtimeNs} ${foldCase(basename(path))}` : `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}

export class OutputFolder {
  private readonly ownership: Ownership;
  private readonly inputs: Set<string | undefined>;
  private readonly drafts: Drafts;
  /** The files that wait for the next commit, by the name that was asked for. */
  private readonly pending = new Map<string, Draft>();
  /** The names that the pending files will have. Case is ignored, so that the folder can be copied to any system. */
  private readonly reserved = new Set<string>();
  /** The name that each file got in the commits so far, by the name that was asked for. */
  private readonly committed = new Map<string, string>();
  private hasMovedEarlier = false;

  /** Throws an InputError if the folder cannot be written, or a file is in the way. It changes nothing on the disk. */
  constructor(
    readonly path: string,
    private readonly options: OutputOptions = {},
  ) {
    const { kind, names = [], inputs = [], released, previous, durable = true } = options;
    if (path === '') throw new InputError('--out must name a folder.');
    this.inputs = new Set(inputs.map(identityOf).filter(Boolean));
    this.drafts = new Drafts(durable);
    for (const folder of new Set(['.', previous ?? '.', ...names.map(dirname)])) checkWritable(join(path, folder));
    this.ownership = this.explainingErrors(() => new Ownership(path, kind, released));
    this.expect(names);
  }

  /** Throws an InputError if a file that must not be replaced has one of these names. */
  expect(names: readonly string[]): void {
    const { kind, previous, otherwise = 'choose another --out' } = this.options;
    const faults: string[] = [];
    const check = (name: string): FileState => {
      const state = this.explainingErrors(() => this.stateOf(name));
      const cause = kind ? OBSTACLES[state] : 'is there already, and nothing is overwritten';
      if (OBSTACLES[state]) faults.push(`${join(this.path, name)} ${cause}.`);
      return state;
    };
    for (const name of names) if (check(name) === 'ours' && previous) check(`${previous}/${name}`);
    if (faults.length === 0) return;
    const remedy = `Move ${faults.length > 1 ? 'them' : 'it'} away, or ${otherwise}.`;
    throw new InputError(`${faults.slice(0, MAX_OBSTACLES_SHOWN).join('\n')} ${remedy}`);
  }

  /** Writes a draft. Returns the name that the file will have, which differs from `name` if that is in use. */
  add(name: string, content: string | Uint8Array): string {
    return this.explainingErrors(() => {
      let copy = this.pending.get(name)?.copy;
      if (copy === undefined) for (copy = 0; !this.isAvailable(nameOfCopy(name, copy)); ) copy++;
      const chosen = nameOfCopy(name, copy);
      const path = this.drafts.write(join(this.path, chosen), content);
      this.pending.set(name, { path, hash: sha256(content), copy });
      this.reserved.add(foldCase(chosen));
      return chosen;
    });
  }

  /**
   * Puts the drafts in place. More files can be added and committed afterwards.
   *
   * A file that was not written again stays, unless one of the two arguments picks it. `isStale` picks among the files
   * of an earlier command, and `isWithdrawn` among those that this object has committed.
   */
  commit(isStale: (name: string) => boolean = () => false, isWithdrawn?: (name: string) => boolean): Saved {
    const { previous, durable = true } = this.options;
    return this.explainingErrors(() => {
      const committedBefore = [...this.committed.values()];
      const isReplaced = (name: string): boolean => this.reserved.has(foldCase(name));
      const outgoing = this.filesOfEarlierCommands().filter((name) => isReplaced(name) || isStale(name));
      const toMove = previous ? outgoing.filter((name) => this.stateOf(name) === 'ours') : [];
      const toRemove = previous ? [] : outgoing.filter((name) => !isReplaced(name));

      this.saveIndexBeforeRenames(toMove);
      const unmoved = new Set(toMove.filter((name) => !this.moveToPrevious(name)));
      const saved = this.placeDrafts(unmoved);
      for (const asked of this.committed.keys()) {
        if (!this.pending.has(asked) && isWithdrawn?.(asked)) this.committed.delete(asked);
      }
      this.removeUnused([...committedBefore, ...toRemove]);
      if (durable) for (const folder of new Set([...saved.files.values()].map(dirname))) syncFolder(folder);
      try {
        this.ownership.save(this.drafts);
      } catch {
        // The index that was saved before the renames is still right. It only lists more hashes than are needed.
      }
      this.discard();
      return saved;
    });
  }

  /** Whether files of an earlier result have moved to `previous`. */
  get movedEarlier(): boolean {
    return this.hasMovedEarlier;
  }

  /** Drops the drafts. Call it if the work fails between `add` and `commit`; it is harmless at any other time. */
  discard(): void {
    this.drafts.clear();
    this.pending.clear();
    this.reserved.clear();
  }

  private explainingErrors<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      this.discard();
      throw explainWriting(error, this.path, 'No earlier result was lost.');
    }
  }

  private stateOf(name: string): FileState {
    const path = join(this.path, name);
    const stats = ifPresent(() => lstatSync(path));
    if (!stats) return 'absent';
    if (this.inputs.has(identityOf(path))) return 'input';
    if (stats.isDirectory()) return this.options.kind ? 'busy' : 'foreign';
    if (!stats.isFile() || this.ownership.hashesOf(name).length === 0) return 'foreign';
    let isUnedited = false;
    if (!unlessBusy(() => (isUnedited = this.ownership.isUnedited(name, readFileSync(path))))) return 'busy';
    // A power cut can leave a file empty.
    return isUnedited || stats.size === 0 ? 'ours' : 'edited';
  }

  private mayReplace(name: string): boolean {
    return ['absent', 'ours'].includes(this.stateOf(name));
  }

  private isAvailable(name: string): boolean {
    return !this.reserved.has(foldCase(name)) && this.mayReplace(name);
  }

  private filesOfEarlierCommands(): string[] {
    const { previous } = this.options;
    const committed = new Set(this.committed.values());
    return this.ownership
      .names()
      .filter((name) => !committed.has(name) && !(previous && name.startsWith(`${previous}/`)));
  }

  /** Saves the index with both the old hashes and the new, so that after a kill every file is still known as ours. */
  private saveIndexBeforeRenames(toMove: string[]): void {
    const { ownership } = this;
    for (const [asked, { copy, hash }] of this.pending) ownership.allow(nameOfCopy(asked, copy), [hash]);
    for (const name of toMove) {
      const moved = `${this.options.previous}/${name}`;
      ownership.allow(moved, ownership.hashesOf(name));
      mkdirSync(dirname(join(this.path, moved)), { recursive: true });
    }
    ownership.save(this.drafts);
  }

  /** Returns false if the file has to stay where it is. */
  private moveToPrevious(name: string): boolean {
    const moved = `${this.options.previous}/${name}`;
    const [from, to] = [join(this.path, name), join(this.path, moved)];
    const hash = sha256(readFileSync(from));
    if (!this.mayReplace(moved) || !unlessBusy(() => renameSync(from, to))) return false;
    this.ownership.set(moved, hash);
    this.ownership.forget(name);
    this.hasMovedEarlier = true;
    return true;
  }

  /** The `unmoved` files are the only copies of an earlier result, so they are not replaced. */
  private placeDrafts(unmoved: Set<string>): Saved {
    const saved: Saved = { files: new Map(), notices: [] };
    for (const [asked, draft] of this.pending) {
      // The folder may have changed since `add`, so each name is judged again.
      this.reserved.delete(foldCase(nameOfCopy(asked, draft.copy)));
      const mayUse = (copy: number): boolean =>
        copy >= draft.copy && !unmoved.has(nameOfCopy(asked, copy)) && this.isAvailable(nameOfCopy(asked, copy));
      const name = nameOfCopy(asked, moveIntoPlace(draft.path, join(this.path, asked), mayUse));
      const path = join(this.path, name);
      this.reserved.add(foldCase(name));
      this.ownership.set(name, draft.hash);
      this.committed.set(asked, name);
      saved.files.set(asked, path);
      if (name !== asked)
        saved.notices.push(savedBesideNotice(join(this.path, asked), path, OBSTACLES[this.stateOf(asked)]));
    }
    return saved;
  }

  /** Removes those of the files that are no part of the result. A locked one stays in the index, for the next time. */
  private removeUnused(names: string[]): void {
    const inUse = new Set([...this.committed.values()].map(foldCase));
    for (const name of names.filter((each) => !inUse.has(foldCase(each)))) {
      const state = this.stateOf(name);
      const isGone = state === 'ours' ? unlessBusy(() => unlinkSync(join(this.path, name))) : state === 'absent';
      if (isGone) this.ownership.forget(name);
    }
  }
}

export interface FileOptions extends Pick<OutputOptions, 'inputs'> {
  /** Recognises a file that the first release wrote, which no index lists, so that it can be replaced. */
  isOurs?(text: string): boolean;
}

/** Checks the place of a single file now, and returns the function that saves it. */
export function openFile(
  path: string,
  { inputs, isOurs }: FileOptions = {},
): (content: string | Uint8Array) => { path: string; notices: string[] } {
  checkPathName(path);
  const name = basename(path);
  const stats = ifPresent(() => statSync(path));
  if (name === '' || /[/\\]$/.test(path) || stats?.isDirectory()) {
    throw new InputError(`"${path}" is a folder. Name a file to write.`);
  }
  const folder = new OutputFolder(dirname(path), {
    kind: `file-${sha256(foldCase(name)).slice(0, 8)}`,
    names: [name],
    inputs,
    released: () => (stats?.isFile() && isOurs?.(readFileSync(path, 'utf8')) ? [name] : []),
    otherwise: 'name another file',
  });
  return (content) => {
    folder.add(name, content);
    const { files, notices } = folder.commit();
    return { path: files.get(name) as string, notices };
  };
}
