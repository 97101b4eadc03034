import { crc32 } from 'node:zlib';
import { type UnzipFileInfo, unzipSync } from 'fflate';
import { InputError } from '../model/errors.js';
import { counted } from '../model/words.js';
import { LIMITS, megabytes } from './limits.js';

export interface Zip {
  /** The members' names have forward slashes, whatever system made the archive. */
  names: string[];
  read(name: string): Buffer;
}

export interface ZipErrors {
  damaged(cause: string): InputError;
  /** `limit` is in words: "500 MB". */
  tooLarge(limit: string): InputError;
}

/** Opens a zip. A member is inflated and checked when it is read, and all that are read may total `limit` bytes. */
export function openZip(bytes: Buffer, limit: number, errors: ZipErrors): Zip {
  const unzip = (filter: (entry: UnzipFileInfo) => boolean): Uint8Array[] => {
    try {
      return Object.values(unzipSync(bytes, { filter }));
    } catch (error) {
      throw error instanceof InputError ? error : errors.damaged((error as Error).message);
    }
  };
  const nameOf = (entry: UnzipFileInfo): string => entry.name.replaceAll('\\', '/');
  const names: string[] = [];
  unzip((entry) => {
    if (names.push(nameOf(entry)) > LIMITS.zipEntries) throw errors.tooLarge(counted(LIMITS.zipEntries, 'file'));
    return false;
  });

  // No member is inflated past the size that it declares, so bounding those sizes bounds the memory.
  let unzipped = 0;
  const read = (name: string): Buffer => {
    const [member] = unzip((entry) => {
      if (nameOf(entry) !== name) return false;
      unzipped += Math.max(entry.size, entry.originalSize);
      if (unzipped > limit) throw errors.tooLarge(megabytes(limit));
      return true;
    });
    if (!member) throw errors.damaged(`${name} cannot be read`);
    // fflate neither checks a member's CRC nor exposes it. If the member is intact, its CRC occurs somewhere in the
    // archive.
    const checksum = Buffer.alloc(4);
    checksum.writeUInt32LE(crc32(member));
    if (bytes.lastIndexOf(checksum) < 0) throw errors.damaged(`${name} fails its checksum`);
    return Buffer.from(member.buffer, member.byteOffset, member.length);
  };
  return { names: [...new Set(names)], read };
}
