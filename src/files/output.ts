// The one way in which commands write a user's files. The destination is checked before the work, nothing is replaced
// but what Deslinde wrote, and no old file is touched until all the new ones are whole on the disk.
import { lstatSync, mkdirSync, readFileSync, renameSync, statSync, unlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../model/errors.js';
import { checkWritable, Drafts } from './drafts.js';
import { Ownership } from './ownership.js';
import { foldCase } from './paths.js';
import { sha256 } from './read.js';
import {
  besideNotice,
  explainWriting,
  ifPresent,
  nameBeside,
  retryWhileBusy,
  syncFolder,
  unlessBusy,
} from './write.js';

export interface OutputOptions {
  /** Names the hidden index of what this kind of command wrote here. Without it, no file is ever replaced. */
  kind?: string;
  /** The files that will be written, as far as they are known, with `/` between folders. */
  names?: readonly string[];
  /** The paths of what the command reads. */
  inputs?: readonly string[];
  /** Where there is no index: the files that a release which kept none wrote here. */
  released?(): readonly string[];
  /** A subfolder that takes the earlier result at the first commit, and keeps one generation. */
  previous?: string;
  /** False skips flushing each file to the disk, for many files that are quickly made again. */
  durable?: boolean;
  /** What a refusal advises, if not another --out. */
  otherwise?: string;
}

export interface Saved {
  /** The path of each file, by the name that it was added under. */
  files: Map<string, string>;
  /** One for each file that went under another name. The user must be told. */
  notices: string[];
}

interface Draft {
  /** Differs from the name asked for where that is taken. */
  name: string;
  path: string;
  hash: string;
}

const MOST_FAULTS = 10;
const OBSTACLES = {
  input: 'is an input of this command',
  foreign: 'exists, and Deslinde did not write it',
  edited: 'exists, and has been changed since Deslinde wrote it',
};

/** `busy` is what cannot be judged or replaced now: a file that another program has locked, or a folder. */
type Standing = keyof typeof OBSTACLES | 'free' | 'ours' | 'busy';

/** Equal for all the names of one file: links, and other spellings on a disk that is blind to case. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino, size, mtimeNs } = statSync(path, { bigint: true });
    // Some network drives number no files.
    return ino === 0n ? `${dev} ${size} ${mtimeNs} ${foldCase(basename(path))}` : `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}

export class OutputFolder {
  private readonly ownership: Ownership;
  private readonly inputs: Set<string | undefined>;
  private readonly drafts: Drafts;
  private readonly added = new Map<string, Draft>();
  /** The added files' names, blind to case, so that a folder can be copied to any system. */
  private readonly taken = new Set<string>();
  /** The name that each file got in the commits so far, by the name asked for. */
  private readonly placed = new Map<string, string>();
  private hasSetAside = false;

  /** Throws an InputError if the folder cannot be written, or a file is in the way. Leaves no trace. */
  constructor(
    readonly path: string,
    private readonly options: OutputOptions = {},
  ) {
    const { kind, names = [], inputs = [], released, previous, durable = true } = options;
    if (path === '') throw new InputError('--out must name a folder.');
    this.inputs = new Set(inputs.map(identityOf).filter(Boolean));
    this.drafts = new Drafts(durable);
    for (const folder of new Set(['.', previous ?? '.', ...names.map(dirname)])) checkWritable(join(path, folder));
    this.ownership = this.explained(() => new Ownership(path, kind, released));
    this.expect(names);
  }

  /** Refuses names that are taken, as on opening. */
  expect(names: readonly string[]): void {
    const { kind, previous, otherwise = 'choose another --out' } = this.options;
    const faults: string[] = [];
    const judge = (name: string): Standing => {
      const standing = this.explained(() => this.standingOf(name));
      if (standing === 'free' || standing === 'ours' || standing === 'busy') return standing;
      const cause = kind ? OBSTACLES[standing] : 'is there already, and nothing is overwritten';
      faults.push(`${join(this.path, name)} ${cause}.`);
      return standing;
    };
    for (const name of names) if (judge(name) === 'ours' && previous) judge(`${previous}/${name}`);
    if (faults.length === 0) return;
    const remedy = `Move ${faults.length > 1 ? 'them' : 'it'} away, or ${otherwise}.`;
    throw new InputError(`${faults.slice(0, MOST_FAULTS).join('\n')} ${remedy}`);
  }

  /** Writes a draft. Returns the name that it is to have, which is another if the user has a file of this one. */
  add(name: string, content: string | Uint8Array): string {
    return this.explained(() => {
      const hash = sha256(content);
      const chosen = this.added.get(name)?.name ?? this.freeName(name, 0);
      this.added.set(name, { name: chosen, path: this.drafts.write(join(this.path, chosen), content), hash });
      this.taken.add(foldCase(chosen));
      return chosen;
    });
  }

  /**
   * Puts the drafts in place. Files of an earlier command that `isStale` picks, and that were not written again, are
   * removed, or set aside with the rest. More can be added and committed afterwards; then `isWithdrawn` picks files of
   * the commits so far that are to go unless they are written again.
   */
  commit(isStale: (name: string) => boolean = () => false, isWithdrawn?: (name: string) => boolean): Saved {
    const { ownership, drafts } = this;
    const { previous, durable = true } = this.options;
    return this.explained(() => {
      const own = new Set(this.placed.values());
      const earlier = ownership
        .names()
        .filter((name) => !own.has(name) && !(previous && name.startsWith(`${previous}/`)));
      const stale = earlier.filter((name) => !this.taken.has(foldCase(name)) && isStale(name));
      const replaced = earlier.filter((name) => this.taken.has(foldCase(name)));
      const leaving = previous ? [...replaced, ...stale].filter((name) => this.standingOf(name) === 'ours') : [];
      // The index goes first, with both the old and the new, so that a kill at any moment disowns nothing.
      for (const { name, hash } of this.added.values()) ownership.allow(name, [hash]);
      for (const name of leaving) ownership.allow(`${previous}/${name}`, ownership.hashesOf(name));
      for (const name of leaving) mkdirSync(dirname(join(this.path, previous as string, name)), { recursive: true });
      ownership.save(drafts);

      const stuck = new Set(leaving.filter((name) => !this.setAside(name)));
      const saved: Saved = { files: new Map(), notices: [] };
      for (const [asked, draft] of this.added) {
        const name = this.place(asked, draft, stuck);
        ownership.settle(name, draft.hash);
        this.placed.set(asked, name);
        saved.files.set(asked, join(this.path, name));
        if (name === asked) continue;
        const cause = OBSTACLES[this.standingOf(asked) as keyof typeof OBSTACLES];
        saved.notices.push(besideNotice(join(this.path, asked), join(this.path, name), cause));
      }
      for (const asked of this.placed.keys())
        if (!this.added.has(asked) && isWithdrawn?.(asked)) this.placed.delete(asked);
      const used = new Set([...this.placed.values()].map(foldCase));
      for (const name of [...own, ...(previous ? [] : stale)]) if (!used.has(foldCase(name))) this.remove(name);
      if (durable) for (const folder of new Set([...saved.files.values()].map(dirname))) syncFolder(folder);
      try {
        ownership.save(drafts);
      } catch {
        // The first index still serves: it only allows more.
      }
      this.discard();
      return saved;
    });
  }

  /** Whether files of an earlier result have moved to `previous`. */
  get movedEarlier(): boolean {
    return this.hasSetAside;
  }

  /** Drops the drafts. For work that fails between `add` and `commit`; harmless at any other time. */
  discard(): void {
    this.drafts.clear();
    this.added.clear();
    this.taken.clear();
  }

  private explained<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      this.discard();
      throw explainWriting(error, this.path, 'No earlier result was lost.');
    }
  }

  private standingOf(name: string): Standing {
    const path = join(this.path, name);
    const stats = ifPresent(() => lstatSync(path));
    if (!stats) return 'free';
    if (this.inputs.has(identityOf(path))) return 'input';
    if (stats.isDirectory()) return this.options.kind ? 'busy' : 'foreign';
    const known = this.ownership.hashesOf(name);
    if (!stats.isFile() || known.length === 0) return 'foreign';
    let found = '';
    if (!unlessBusy(() => (found = sha256(readFileSync(path))))) return 'busy';
    // A power cut can leave a file empty.
    return known.includes(found) || stats.size === 0 ? 'ours' : 'edited';
  }

  private isOpen(name: string): boolean {
    return ['free', 'ours'].includes(this.standingOf(name));
  }

  private freeName(asked: string, from: number): string {
    for (let copy = from; ; copy++) {
      const name = copy === 0 ? asked : nameBeside(asked, copy);
      if (!this.taken.has(foldCase(name)) && this.isOpen(name)) return name;
    }
  }

  /** False if the file has to stay. */
  private setAside(name: string): boolean {
    const aside = `${this.options.previous}/${name}`;
    const [from, to] = [join(this.path, name), join(this.path, aside)];
    const hash = sha256(readFileSync(from));
    if (!this.isOpen(aside) || !unlessBusy(() => renameSync(from, to))) return false;
    this.ownership.settle(aside, hash);
    this.ownership.settle(name, undefined);
    this.hasSetAside = true;
    return true;
  }

  /** Returns the name that the draft got. */
  private place(asked: string, draft: Draft, stuck: Set<string>): string {
    for (let { name } = draft; ; name = this.freeName(asked, 1)) {
      const move = (): void => renameSync(draft.path, join(this.path, name));
      const standing = this.standingOf(name);
      this.taken.add(foldCase(name));
      // Where a free name refuses the file, the folder is at fault, and no other name would help.
      if (standing === 'free') retryWhileBusy(move);
      if (standing === 'free' || (standing === 'ours' && !stuck.has(name) && unlessBusy(move))) return name;
    }
  }

  /** One that is locked stays in the index, for the next time. */
  private remove(name: string): void {
    const standing = this.standingOf(name);
    const isGone = standing === 'ours' ? unlessBusy(() => unlinkSync(join(this.path, name))) : standing === 'free';
    if (isGone) this.ownership.settle(name, undefined);
  }
}

export interface FileOptions extends Pick<OutputOptions, 'inputs'> {
  /** Whether a file that no index lists can be replaced, as one that an earlier release wrote. */
  isOurs?(text: string): boolean;
}

/** Checks a single file's place now, and returns the function that saves it. */
export function openFile(
  path: string,
  { inputs, isOurs }: FileOptions = {},
): (content: string | Uint8Array) => { path: string; notices: string[] } {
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
