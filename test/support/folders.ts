// Ways to look at a results folder's files and to alter them, without the product's own code.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { journalsOf } from '../../scripts/support/sweeps.js';

const pathsIn = (folder) => ['', ...readdirSync(folder, { recursive: true })].map((name) => join(folder, name));

export const filesIn = (folder) => pathsIn(folder).filter((path) => statSync(path).isFile());

/** Changes whenever anything in the folder is written, made or removed. */
export const stampsOf = (folder) => pathsIn(folder).map((path) => [path, statSync(path).mtimeMs, statSync(path).size]);

export function editFile(path, from, to) {
  const text = readFileSync(path, 'utf8');
  if (text.replace(from, to) === text) throw new Error(`${path} has no ${from}`);
  writeFileSync(path, text.replace(from, to));
}

/** Passes one trial's record to `change`, and writes it back with a valid checksum. */
export function editRecord(out, key, change) {
  for (const file of journalsOf(out)) {
    const lines = readFileSync(file, 'utf8')
      .split('\n')
      .map((line) => {
        if (!line.includes(`"key":"${key}"`)) return line;
        const record = JSON.parse(line.slice(9));
        change(record);
        const json = JSON.stringify(record);
        return `${crc32(json).toString(16).padStart(8, '0')} ${json}`;
      });
    writeFileSync(file, lines.join('\n'));
  }
}

/** Gives every text file CRLF line ends, as git does on Windows. Like git, it takes a file with a zero byte for binary. */
export function convertToCrlf(folder, mark = '') {
  for (const path of filesIn(folder)) {
    const bytes = readFileSync(path);
    if (!bytes.includes(0)) writeFileSync(path, mark + bytes.toString().replace(/\r?\n/g, '\r\n'));
  }
}
