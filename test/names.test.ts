// A reader who meets a type's name should not have to check its import to know what it is.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const SOURCE = new URL('../src/', import.meta.url);
const EXPORTED_TYPE = /^export (?:declare |abstract )*(?:interface|type|class|enum) (\w+)/gm;

test('no two exported types share a name', () => {
  // A .wasm.ts file replaces its namesake in the WebAssembly build, so it must repeat that file's names.
  const files = readdirSync(SOURCE, { recursive: true }).filter((file) => /(?<!\.wasm)\.tsx?$/.test(file));
  const filesOf = new Map();
  for (const file of files) {
    for (const [, name] of readFileSync(new URL(file, SOURCE), 'utf8').matchAll(EXPORTED_TYPE)) {
      filesOf.set(name, [...(filesOf.get(name) ?? []), file]);
    }
  }
  expect([...filesOf.keys()]).toEqual(expect.arrayContaining(['Problem', 'Assignment', 'InputError']));
  expect([...filesOf].filter(([, declaredIn]) => declaredIn.length > 1)).toEqual([]);
});
