// Whatever is done to a file, reading it ends in a result or an InputError.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readInstance } from '../../src/instance/instance-file.js';
import { readPlan } from '../../src/instance/tables/plan.js';
import { InputError } from '../../src/model/errors.js';
import { census, instancePath, PEOPLE, workbook } from '../support/instances.js';
import { styled, xlsx } from '../support/xlsx.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 50);
const MORSELS = [...',;\t\n"\'*&!|>[]{}:#-.0 9eé\0', '', '__proto__', '1e999', '\n\n', 'Total', ': ', '- '];

const edits = fc.array(
  fc.record({
    at: fc.nat(),
    cut: fc.oneof({ weight: 5, arbitrary: fc.nat(6) }, { weight: 1, arbitrary: fc.constant(Infinity) }),
    put: fc.oneof(
      fc.constantFrom(...MORSELS).map((text) => Buffer.from(text)),
      fc.uint8Array({ maxLength: 4 }),
    ),
  }),
  { minLength: 1, maxLength: 3 },
);

const mutate = (original, changes) =>
  changes.reduce((bytes, { at, cut, put }) => {
    const start = at % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, start), put, bytes.subarray(start + cut)]);
  }, original);

/** Damage inside the archive, which damage to its bytes seldom reaches. */
function mutateParts(original, changes) {
  const parts = unzipSync(original);
  const names = Object.keys(parts);
  const name = names[changes[0].at % names.length];
  return zipSync({ ...parts, [name]: mutate(parts[name], changes) });
}

const KEYS = {
  objective: '{ a: 1.5, sides: 6 }',
  typology: '{ file: sets.csv, filter: { entidad: [9] } }',
  separated: 'separated.csv',
  travel_times: '\n  file: times.csv\n  cutoff: 90',
  groups: 'groups.csv',
  links: 'links.csv',
};
const FILES = {
  'sets.csv': census('seccion,set,districts,group,entidad', (id) => `${id},a,2,${id % 3},9`),
  'separated.csv': 'a,b\n10,20\n',
  'times.csv': ';10;20;30\n10;0;1,5;3\n20;2;0;"1.234,5"\n30;*;7;0\n',
  'groups.csv': 'municipio,grupo\nCoyoacán,x\n30,x\n',
  'links.csv': '1,6\n',
  'plan.csv': census('id,district', (id) => `${id},${id % 2}`),
  'merged.xlsx': xlsx(
    {
      s: {
        rows: [
          ['seccion', 'poblacion', null],
          [null, 'a', 'total'],
          ...PEOPLE.map((people, unit) => [unit + 1, styled(0.5, unit % 3), people]),
        ],
        merges: ['A1:A2', 'B1:C1', 'B3:B5'],
        hiddenRows: [4],
      },
    },
    { formats: [14, '[h]:mm', 9] },
  ),
  'people.xlsx': await workbook({
    Hoja1: [['seccion', 'poblacion'], ...PEOPLE.map((people, unit) => [unit + 1, people])],
  }),
};

test.each([
  ...['state.yaml', 'people.csv', ...Object.keys(FILES)].map((name) => [name, mutate]),
  ['people.xlsx', mutateParts],
  ['merged.xlsx', mutateParts],
])('%s, truncated and mutated', async (name, damage) => {
  const instance = instancePath({ ...KEYS, population: name.endsWith('xlsx') ? name : 'people.csv' }, FILES);
  const load = async () => readPlan(join(instance, '../plan.csv'), await readInstance(instance));
  await load();
  const path = join(instance, '..', name);
  const original = readFileSync(path);
  let refused = 0;
  await fc.assert(
    fc.asyncProperty(edits, async (changes) => {
      writeFileSync(path, damage(original, changes));
      await load().catch((error) => {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).not.toMatch(/^undefined| undefined[,. ]|\[object|NaN/);
        refused++;
      });
    }),
    { seed: 6, numRuns: RUNS },
  );
  expect(refused).toBeGreaterThan(0);
});
