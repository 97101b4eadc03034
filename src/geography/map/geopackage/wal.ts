// While QGIS has a GeoPackage open, the latest edits are in a write-ahead log beside it. This file applies that log,
// following section 4 of SQLite's file format.
import { LIMITS } from '../../../files/limits.js';
import { refuseOver } from '../collect.js';

const [HEADER, FRAME_HEADER] = [32, 24];

/**
 * Returns the database as SQLite would see it: with the log's pages, up to the last commit whose checksums are right.
 */
export function applyLog(file: string, database: Buffer, log: Buffer): Buffer {
  if (log.length < HEADER || log.readUInt32BE(0) >>> 1 !== 0x377f0682 >>> 1) return database;
  const pageSize = log.readUInt32BE(8);
  if (pageSize < 512 || pageSize % 8) return database;
  const word = (at: number): number => (log[3] & 1 ? log.readUInt32BE(at) : log.readUInt32LE(at));
  let [first, second] = [0, 0];
  const add = (start: number, length: number): void => {
    for (let at = start; at < start + length; at += 8) {
      first = (first + word(at) + second) >>> 0;
      second = (second + word(at + 4) + first) >>> 0;
    }
  };
  const agrees = (at: number): boolean => first === log.readUInt32BE(at) && second === log.readUInt32BE(at + 4);
  add(0, 24);
  if (!agrees(24)) return database;

  const frameSize = FRAME_HEADER + pageSize;
  let [end, pages] = [HEADER, 0];
  for (let at = HEADER; at + frameSize <= log.length; at += frameSize) {
    add(at, 8);
    add(at + FRAME_HEADER, pageSize);
    if (log.compare(log, 16, 24, at + 8, at + 16) !== 0 || !agrees(at + 16)) break;
    if (log.readUInt32BE(at + 4) > 0) [end, pages] = [at + frameSize, log.readUInt32BE(at + 4)];
  }
  if (pages === 0) return database;
  refuseOver(file, pages * pageSize, LIMITS.mapBytes, 'bytes');
  const merged = Buffer.alloc(pages * pageSize);
  database.copy(merged);
  for (let at = HEADER; at < end; at += frameSize) {
    const page = log.readUInt32BE(at);
    if (page > 0 && page <= pages) log.copy(merged, (page - 1) * pageSize, at + FRAME_HEADER, at + frameSize);
  }
  return merged;
}
