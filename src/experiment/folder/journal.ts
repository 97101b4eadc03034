// The journal is the results folder's only source of truth. Each run appends to a file of its own, so runs cannot
// damage each other's lines. A line is a CRC-32 in hexadecimal, a space and JSON; one that fails its check is skipped.
import { randomBytes } from 'node:crypto';
import { closeSync, fdatasync, fdatasyncSync, mkdirSync, openSync, readSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { namesIn, syncFolder, withFile } from '../../files/disk.js';
import { fromJson, toJson } from '../encoding.js';

/** Where a line stands, without its line break. */
export interface LinePosition {
  file: string;
  offset: number;
  length: number;
}

const NEWLINE = 10;
const CHUNK_BYTES = 1 << 20;
/** Lines written within this many milliseconds share one flush to the disk. */
const GROUP_MS = 50;

const headOf = (json: string | Buffer): string => `${crc32(json).toString(16).padStart(8, '0')} `;

function parseLine<T>(saved: Buffer): T | undefined {
  // Git may turn the line breaks into CRLF, and an editor may put a byte-order mark before the first line.
  const line = saved[0] === 0xef && saved[1] === 0xbb && saved[2] === 0xbf ? saved.subarray(3) : saved;
  const json = line.subarray(9, line.at(-1) === 13 ? -1 : undefined);
  return json.length > 0 && line.toString('latin1', 0, 9) === headOf(json) ? fromJson(json.toString()) : undefined;
}

/** Lists the journal's files, oldest first. */
export function journalFiles(folder: string): string[] {
  const journal = join(folder, 'journal');
  // On a disk of another system's, macOS keeps a hidden `._` file beside each one.
  return namesIn(journal)
    .filter((name) => name.endsWith('.journal') && !name.startsWith('.'))
    .map((name) => join(journal, name));
}

/**
 * Visits every sound line, and returns the number of damaged ones. A torn last line is normal, and is not counted.
 * `offsets` records how far each file has been read, so a second call with the same map visits only the new lines.
 */
export function readJournal<T>(
  folder: string,
  visit: (entry: T, position: LinePosition) => void,
  offsets = new Map<string, number>(),
): number {
  let damaged = 0;
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  for (const file of journalFiles(folder)) {
    let offset = offsets.get(file) ?? 0;
    const take = (line: Buffer): boolean => {
      const entry = parseLine<T>(line);
      if (entry) visit(entry, { file, offset, length: line.length });
      return entry !== undefined;
    };
    withFile(file, 'r', (descriptor) => {
      let begun: Buffer[] = [];
      for (let at = offset, size = 1; size > 0; at += size) {
        size = readSync(descriptor, chunk, 0, CHUNK_BYTES, at);
        let rest = chunk.subarray(0, size);
        for (let end = rest.indexOf(NEWLINE); end >= 0; end = rest.indexOf(NEWLINE)) {
          const line = begun.length > 0 ? Buffer.concat([...begun, rest.subarray(0, end)]) : rest.subarray(0, end);
          if (!take(line)) damaged++;
          offset += line.length + 1;
          begun = [];
          rest = rest.subarray(end + 1);
        }
        begun.push(Buffer.from(rest));
      }
      // A last line that is not sound may be still being written, so the next call reads it again.
      const last = Buffer.concat(begun);
      if (take(last)) offset += last.length + 1;
    });
    offsets.set(file, offset);
  }
  return damaged;
}

export function readEntry<T>({ file, offset, length }: LinePosition): T | undefined {
  const line = Buffer.alloc(length);
  withFile(file, 'r', (descriptor) => readSync(descriptor, line, 0, length, offset));
  return parseLine(line);
}

/** A line survives the process once `append` returns, and a power cut once its `onDurable` is called. */
export class JournalWriter {
  readonly file: string;
  private descriptor?: number;
  private size = 0;
  private waiting: (() => void)[] = [];
  private flushing?: Promise<void>;
  private failure?: unknown;

  constructor(private readonly folder: string) {
    const time = new Date().toISOString().replace(/[-:.]/g, '');
    this.file = join(folder, 'journal', `${time}-${randomBytes(4).toString('hex')}.journal`);
  }

  append(entry: object, onDurable: () => void): LinePosition {
    if (this.failure) throw this.failure;
    const json = toJson(entry);
    const line = Buffer.from(`${headOf(json)}${json}\n`);
    try {
      this.descriptor ??= this.create();
      writeFileSync(this.descriptor, line);
    } catch (error) {
      // Part of the line may have been written, and would spoil the next.
      this.failure = error;
      throw error;
    }
    const position = { file: this.file, offset: this.size, length: line.length - 1 };
    this.size += line.length;
    this.waiting.push(onDurable);
    this.flushing ??= this.flushGroups(this.descriptor);
    return position;
  }

  /** Blocks until every line is on the disk, for a caller that is about to publish them. */
  flushNow(): void {
    if (this.descriptor !== undefined) fdatasyncSync(this.descriptor);
  }

  /** Resolves once every line's `onDurable` has been called. */
  async settled(): Promise<void> {
    await this.flushing;
    if (this.failure) throw this.failure;
  }

  async close(): Promise<void> {
    await this.flushing;
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private create(): number {
    mkdirSync(join(this.folder, 'journal'), { recursive: true });
    const descriptor = openSync(this.file, 'ax');
    syncFolder(join(this.folder, 'journal'));
    syncFolder(this.folder);
    return descriptor;
  }

  private async flushGroups(descriptor: number): Promise<void> {
    try {
      while (this.waiting.length > 0) {
        await sleep(GROUP_MS);
        const group = this.waiting.splice(0);
        await promisify(fdatasync)(descriptor);
        for (const onDurable of group) onDurable();
      }
    } catch (error) {
      this.failure ??= error;
    }
    this.flushing = undefined;
  }
}
