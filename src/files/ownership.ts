// A command may replace a file only if Deslinde wrote it and nobody has edited it since. To know that, each output
// folder has a hidden index with a line of hash and name for each file, as `sha256sum` prints them.
import { lstatSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { ifPresent } from './disk.js';
import type { Drafts } from './drafts.js';
import { retryWhileBusy, unlessBusy } from './locked-files.js';
import { foldCase } from './paths.js';
import { sha256 } from './read.js';

/** UTF-8's byte-order mark, as it looks in Latin-1. */
const BOM = '\xef\xbb\xbf';

const staysInside = (name: string): boolean => !name.split(/[/\\]/).some((part) => part === '..' || part === '');

/** The bytes, and what they may have been before git or an editor changed their line ends or byte-order mark. */
function* equivalentsOf(bytes: Buffer): Generator<Buffer> {
  yield bytes;
  const text = bytes.toString('latin1', bytes.toString('latin1', 0, BOM.length) === BOM ? BOM.length : 0);
  const withLf = text.replaceAll('\r\n', '\n');
  // Editors and sed also give an ending to a last line that had none.
  const unterminated = withLf.replace(/[\r\n]$/, '');
  for (const lines of new Set([withLf, unterminated, withLf.replaceAll('\n', '\r\n'), text])) {
    for (const start of ['', BOM]) yield Buffer.from(start + lines, 'latin1');
  }
}

export class Ownership {
  /** By `foldCase` of the name. A file has several hashes while it is being replaced. */
  private readonly entries = new Map<string, { name: string; hashes: string[] }>();
  private readonly index?: string;

  /** Without a `kind` no index is kept. Where there is none yet, the `released` files count as Deslinde's. */
  constructor(folder: string, kind: string | undefined, released: () => readonly string[] = () => []) {
    if (kind === undefined) return;
    const index = join(folder, `.deslinde-${kind}`);
    this.index = index;
    const text = ifPresent(() => readFileSync(index, 'utf8'));
    for (const [, hash, name] of text?.matchAll(/^\ufeff?([0-9a-f]{64}) {2}(.+)$/gm) ?? []) {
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

  /** Whether `bytes` have the content that Deslinde wrote under this name. */
  isUnedited(name: string, bytes: Buffer): boolean {
    const hashes = this.hashesOf(name);
    for (const each of equivalentsOf(bytes)) if (hashes.includes(sha256(each))) return true;
    return false;
  }

  /** Records that the file may have any of these hashes, besides those that it has already. */
  allow(name: string, hashes: string[]): void {
    this.entries.set(foldCase(name), { name, hashes: [...new Set([...this.hashesOf(name), ...hashes])] });
  }

  /** Records that the file has this hash and no other. */
  set(name: string, hash: string): void {
    this.forget(name);
    this.allow(name, [hash]);
  }

  forget(name: string): void {
    this.entries.delete(foldCase(name));
  }

  save(drafts: Drafts): void {
    const { index } = this;
    if (!index) return;
    const lines = [...this.entries.values()].flatMap(({ name, hashes }) => hashes.map((hash) => `${hash}  ${name}\n`));
    const draft = drafts.write(index, lines.sort().join(''));
    retryWhileBusy(() => renameSync(draft, index));
  }
}
