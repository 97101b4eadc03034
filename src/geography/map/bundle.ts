// A map can be several files, side by side in a folder or in a zip. A `Bundle` gives the readers one interface to both.
import { createReadStream } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { LIMITS } from '../../files/limits.js';
import { unreadable } from '../../files/read.js';
import { openZip } from '../../files/zip.js';
import { InputError } from '../../model/errors.js';

export interface Bundle {
  names: string[];
  /** The name of a member, for messages. */
  pathOf(name: string): string;
  read(name: string): Promise<Buffer>;
  /**
   * Returns at least the first `length` bytes, or all of a shorter member. Unlike `read`, it does not record the member
   * as an input.
   */
  peek(name: string, length: number): Promise<Buffer>;
}

/** macOS adds a metadata file for each file, with the same extension. */
const isMacMetadata = (name: string): boolean => /(^|\/)(__MACOSX\/|\._)/.test(name);

export async function folderBundle(folder: string, load: (path: string) => Promise<Buffer>): Promise<Bundle> {
  const pathOf = (name: string): string => join(folder, name);
  const entries = await readdir(folder).catch((error) => Promise.reject(unreadable(folder, error)));
  return {
    names: entries.filter((name) => !isMacMetadata(name)).sort(),
    pathOf,
    read: (name) => load(pathOf(name)),
    async peek(name, length) {
      try {
        return Buffer.concat(
          await createReadStream(pathOf(name), { end: length - 1, highWaterMark: 1 << 20 }).toArray(),
        );
      } catch (error) {
        throw unreadable(pathOf(name), error);
      }
    },
  };
}

export function zipBundle(file: string, bytes: Buffer): Bundle {
  const zip = openZip(bytes, LIMITS.mapBytes, {
    damaged: (cause) =>
      new InputError(`${file}: the zip is damaged or encrypted (${cause}). Download it again, or unzip it yourself.`),
    tooLarge: (limit) =>
      new InputError(`${file}: unzipped, it passes the limit of ${limit}. Zip one state's map alone.`),
  });
  const members = new Map<string, Buffer>();
  const read = async (name: string): Promise<Buffer> => {
    const member = members.get(name) ?? zip.read(name);
    members.set(name, member);
    return member;
  };
  const names = zip.names.filter((name) => !isMacMetadata(name)).sort();
  return { names, pathOf: (name) => `${file} (${name})`, read, peek: read };
}
