import { lstatSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { Drafts } from './drafts.js';
import { foldCase } from './paths.js';
import { sha256 } from './read.js';
import { ifPresent, retryWhileBusy, unlessBusy } from './write.js';

const staysInside = (name: string): boolean => !name.split(/[/\\]/).some((part) => part === '..' || part === '');

/** What Deslinde wrote in a folder: a hidden file with a line of hash and name for each, as `sha256sum` prints them. */
export class Ownership {
  private readonly entries = new Map<string, { name: string; hashes: string[] }>();
  private readonly index?: string;

  constructor(folder: string, kind: string | undefined, released: () => readonly string[] = () => []) {
    if (kind === undefined) return;
    const index = join(folder, `.deslinde-${kind}`);
    this.index = index;
    const text = ifPresent(() => readFileSync(index, 'utf8'));
    for (const [, hash, name] of text?.matchAll(/^([0-9a-f]{64}) {2}(.+)$/gm) ?? []) {
      if (staysInside(name)) this.allow(name, [hash]);
    }
    for (const name of text ? [] : released().filter(staysInside)) {
      const path = join(folder, name);
      if (!ifPresent(() => lstatSync(path))?.isFile()) continue;
      unlessBusy(() => this.allow(name, [sha256(readFileSync(path))]));
    }
  }

  names(): string[] {
    return [...this.entries.values()].map(({ name }) => name);
  }

  hashesOf(name: string): string[] {
    return this.entries.get(foldCase(name))?.hashes ?? [];
  }

  /** The file may have one of these contents too. */
  allow(name: string, hashes: string[]): void {
    this.entries.set(foldCase(name), { name, hashes: [...new Set([...this.hashesOf(name), ...hashes])] });
  }

  /** The file has this content, or is gone. */
  settle(name: string, hash: string | undefined): void {
    this.entries.delete(foldCase(name));
    if (hash) this.allow(name, [hash]);
  }

  save(drafts: Drafts): void {
    const { index } = this;
    if (!index) return;
    const lines = [...this.entries.values()].flatMap(({ name, hashes }) => hashes.map((hash) => `${hash}  ${name}\n`));
    const draft = drafts.write(index, lines.sort().join(''));
    retryWhileBusy(() => renameSync(draft, index));
  }
}
