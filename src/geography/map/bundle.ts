// The files that make up a shapefile lie side by side in a folder or in a zip. Both are read as a bundle.
import { open, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { type UnzipFileInfo, unzipSync } from 'fflate';
import { LIMITS, megabytes } from '../../files/limits.js';
import { InputError } from '../../model/errors.js';

export interface Bundle {
  names: string[];
  /** How a message names a member. */
  pathOf(name: string): string;
  read(name: string): Promise<Buffer>;
  /** At least the first `length` bytes, if it has as many. Unlike `read`, it does not make the member an input. */
  peek(name: string, length: number): Promise<Buffer>;
}

/** macOS leaves a shadow of each file, under the same extension. */
const isShadow = (name: string): boolean => /(^|\/)(__MACOSX\/|\._)/.test(name);

export async function folderBundle(folder: string, load: (path: string) => Promise<Buffer>): Promise<Bundle> {
  const pathOf = (name: string): string => join(folder, name);
  return {
    names: (await readdir(folder)).filter((name) => !isShadow(name)).sort(),
    pathOf,
    read: (name) => load(pathOf(name)),
    async peek(name, length) {
      const handle = await open(pathOf(name));
      const { buffer } = await handle.read(Buffer.alloc(length), 0, length, 0).finally(() => handle.close());
      return buffer;
    },
  };
}

export function zipBundle(file: string, bytes: Buffer): Bundle {
  const damaged = (cause: string): InputError =>
    new InputError(`${file}: the zip is damaged or encrypted (${cause}). Download it again, or unzip it yourself.`);
  const unzip = (filter: (entry: UnzipFileInfo) => boolean): Uint8Array[] => {
    try {
      return Object.values(unzipSync(bytes, { filter }));
    } catch (error) {
      throw error instanceof InputError ? error : damaged((error as Error).message);
    }
  };
  const nameOf = (entry: UnzipFileInfo): string => entry.name.replaceAll('\\', '/');
  const names = new Set<string>();
  let entries = 0;
  unzip((entry) => {
    if (++entries > LIMITS.mapZipEntries) {
      throw new InputError(`${file}: the zip passes the limit of ${LIMITS.mapZipEntries} files. Zip the map alone.`);
    }
    if (!isShadow(nameOf(entry))) names.add(nameOf(entry));
    return false;
  });

  // No member is inflated past the size that it declares, so bounding those sizes bounds the memory.
  let unzipped = 0;
  const members = new Map<string, Buffer>();
  const read = async (name: string): Promise<Buffer> => {
    const known = members.get(name);
    if (known) return known;
    const [member] = unzip((entry) => {
      if (nameOf(entry) !== name) return false;
      unzipped += Math.max(entry.size, entry.originalSize);
      if (unzipped <= LIMITS.mapBytes) return true;
      throw new InputError(
        `${file}: unzipped, it passes the limit of ${megabytes(LIMITS.mapBytes)}. Zip one state's sections alone.`,
      );
    });
    // fflate neither checks a member's CRC nor shows it, but the right one must stand somewhere in the archive.
    const checksum = Buffer.alloc(4);
    checksum.writeUInt32LE(crc32(member));
    if (bytes.lastIndexOf(checksum) < 0) throw damaged(`${name} fails its checksum`);
    const content = Buffer.from(member.buffer, member.byteOffset, member.length);
    members.set(name, content);
    return content;
  };
  return { names: [...names].sort(), pathOf: (name) => `${file} (${name})`, read, peek: read };
}
