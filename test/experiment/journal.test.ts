import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JournalWriter, journalFiles, readEntry, readJournal } from '../../src/experiment/folder/journal.js';
import { scratch } from '../support/cli.js';

async function journalOf(entries) {
  const folder = scratch();
  const writer = new JournalWriter(folder);
  let durable = 0;
  const places = entries.map((entry) => writer.append(entry, () => durable++));
  expect(durable).toBe(0);
  await writer.close();
  expect(durable).toBe(entries.length);
  const [file] = journalFiles(folder);
  const readAs = (bytes) => {
    writeFileSync(file, bytes);
    const read = [];
    const damaged = readJournal(folder, (entry) => read.push(entry));
    return { read, damaged };
  };
  return { places, bytes: readFileSync(file), readAs };
}

const ENTRIES = [{ key: 'a', sides: Infinity }, { key: 'ñ\n' }, { key: 'c', value: 0.1 + 0.2 }];

test('a journal cut at any byte keeps exactly its whole lines', async () => {
  const { places, bytes, readAs } = await journalOf(ENTRIES);
  for (let cut = 0; cut <= bytes.length; cut++) {
    const read = ENTRIES.filter((_, index) => places[index].offset + places[index].length <= cut);
    expect(readAs(bytes.subarray(0, cut))).toEqual({ read, damaged: 0 });
  }
});

test('the hidden file that macOS keeps beside a journal is not read as one', () => {
  expect(readJournal(scratch({ 'journal/._a.journal': '\0\x05\x16\x07\nMac OS X\n' }), () => {})).toBe(0);
});

test('a changed byte loses its own line and no other', async () => {
  const { places, bytes, readAs } = await journalOf(ENTRIES);
  const property = fc.property(fc.nat(2), fc.nat(), fc.integer({ min: 1, max: 255 }), (line, at, flip) => {
    const changed = Buffer.from(bytes);
    changed[places[line].offset + (at % places[line].length)] ^= flip;
    const { read, damaged } = readAs(changed);
    expect(read).toEqual(ENTRIES.toSpliced(line, 1));
    expect(damaged).toBeGreaterThan(0);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('lines longer than a read, and CRLF line breaks, are read whole', async () => {
  const entries = [{ text: 'x'.repeat(2_500_000) }, ...ENTRIES];
  const { places, bytes, readAs } = await journalOf(entries);
  expect(places.map(readEntry)).toEqual(entries);
  expect(readAs(bytes.toString().replaceAll('\n', '\r\n'))).toEqual({ read: entries, damaged: 0 });
});
