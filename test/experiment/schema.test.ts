import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import Ajv from 'ajv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { writeTown } from '../../scripts/support/sweeps.js';
import { initialise } from '../../src/commands/init.js';
import { loadExperiment } from '../../src/experiment/experiment-file.js';
import { readyNames, readyPath } from '../../src/experiment/source.js';
import { schemaComment, schemaPath } from '../../src/files/settings/json-schema.js';
import { loadInstance } from '../../src/instance/load.js';
import { InputError } from '../../src/model/errors.js';
import { ALGORITHMS } from '../../src/search/algorithms.js';
import { deslinde, scratch } from '../support/cli.js';
import { describeWithStates } from '../support/needs.js';

const folder = scratch();
writeTown(folder);
const ajv = new Ajv({ strict: true, strictRequired: false });
const compile = (path) => ajv.compile(JSON.parse(readFileSync(path, 'utf8')));
const [isExperiment, isInstance] = ['experiment', 'instance'].map((name) => compile(schemaPath(name)));
const faultsOf = (validate, text) => (validate(parse(text, { merge: true })) ? [] : validate.errors);

const passesCheck = (work) =>
  work.then(
    () => true,
    (error) => (error instanceof InputError ? false : Promise.reject(error)),
  );

function expectInstancesToPass(where) {
  const names = readdirSync(where, { recursive: true }).filter((name) => name.endsWith('.yaml'));
  expect(names.length).toBeGreaterThan(1);
  for (const name of names) expect(faultsOf(isInstance, readFileSync(join(where, name), 'utf8')), name).toEqual([]);
}

test.each(readyNames())('the ready experiment %s passes', (name) => {
  expect(faultsOf(isExperiment, readFileSync(readyPath(name), 'utf8'))).toEqual([]);
});

test('the instances that `demo` writes pass', { tags: 'slow' }, () => {
  deslinde(['demo', '--sections', '200', '--out', join(folder, 'demo')]);
  expectInstancesToPass(join(folder, 'demo'));
});

describeWithStates('a real state', () => {
  test('has instances that pass', { tags: 'slow' }, () => {
    deslinde(['fetch', 'colima', '--out', join(folder, 'fetched')]);
    expectInstancesToPass(join(folder, 'fetched'));
  });
});

test('the files that `init` writes name a schema, and pass it', async () => {
  const out = join(folder, 'new');
  const written = await initialise({ map: join(folder, 'town.geojson'), population: join(folder, 'people.csv'), out });
  for (const kind of ['instance', 'experiment']) {
    const text = readFileSync(written[kind], 'utf8');
    const [, reference] = /^# yaml-language-server: \$schema=(\S+)$/m.exec(text);
    expect(reference.startsWith('file:') ? fileURLToPath(reference) : resolve(out, reference)).toBe(schemaPath(kind));
    expect(faultsOf(kind === 'instance' ? isInstance : isExperiment, text)).toEqual([]);
  }
  expect(schemaComment('instance', '../My Programs/instance.schema.json')).toMatch(/=file:\S+$/);
});

test("the schema and the run agree on each value of each algorithm's parameters", async () => {
  const keys = [...new Set(Object.values(ALGORITHMS).flatMap(({ parameters }) => Object.keys(parameters)))];
  const values = [-1, 0, 0.5, 1, 2, 2.5, 3, 20, 21, 1e4, 1e6, 1e6 + 1, 1e13, Infinity, true, 'auto', 'x', null];
  const entries = fc.record({
    algorithm: fc.constantFrom(...Object.keys(ALGORITHMS)),
    key: fc.constantFrom(...keys.filter((key) => key !== 'Tf'), 'unknown'),
    value: fc.constantFrom(...values),
    inList: fc.boolean(),
  });
  const verdicts = new Set();
  const property = fc.asyncProperty(entries, async ({ algorithm, key, value, inList }) => {
    const experiment = {
      instances: [join(folder, 'town.yaml')],
      grid: [{ algorithm, [key]: inList ? [value] : value }],
    };
    const passes = await passesCheck(loadExperiment(experiment, {}));
    verdicts.add(passes);
    expect(isExperiment(experiment)).toBe(passes);
  });
  await fc.assert(property, { seed: 1, numRuns: 120 });
  expect(verdicts.size).toBe(2);
});

describe('the schema and the reader agree on', () => {
  const GRID = 'grid: { algorithm: sa }';
  test.each([
    [
      true,
      'x-common: &c { evaluations: 1_000 }\ngrid: [{ algorithm: [sa, abc], <<: *c, x-note: 1, enforce_range: yes }]',
    ],
    [true, `$schema: any.json\ndetached_pieces: joined\ntitle: { es: Uno }\n${GRID}`],
    [true, 'grid: { algorithm: sa, sides: [4, .inf], T0: [auto, { from: 1, to: 2, step: 1 }] }'],
    [true, 'algorithms: { mine: { command: [true], parameters: { k: 1 } } }\ngrid: { algorithm: mine, k: 2 }'],
    [false, 'grid: { algorithm: mine }'],
    [false, 'grid: { algorithm: [sa, abc], M: 5 }'],
    [false, 'grid: { algorithm: sa, L: { from: 1, to: 2 } }'],
    [false, 'grid: []'],
    [false, `replicates: 0\n${GRID}`],
    [false, `replicas: 2\n${GRID}`],
    [false, `detached_pieces: both\n${GRID}`],
  ])('an experiment that is valid (%s): %j', async (valid, text) => {
    const file = join(scratch({ 'e.yaml': text }), 'e.yaml');
    expect(await passesCheck(loadExperiment(file, { instances: [join(folder, 'town.yaml')] }))).toBe(valid);
    expect(faultsOf(isExperiment, text).length === 0).toBe(valid);
  });

  test.each([
    [true, { name: 14, 'x-any': [1], $schema: 'any.json', detached_pieces: 'joined', objective: null }],
    [true, { objective: { a: 20, sides: 3, range_penalty: 0 }, snap: 0, coordinates: 'projected' }],
    [true, { population: { file: 'people.csv', column: 'people', id: 'id', missing: 0, decimal: ',' } }],
    [false, { population: { file: 'people.csv', column: 'people', missing: 1 } }],
    [false, { population: { file: 'people.csv', column: 'people', cutoff: 1 } }],
    [false, { objective: { tolerance: 15 } }],
    [false, { districts: 2.5 }],
    [false, { districts: undefined }],
    [false, { groups: 'groups.csv' }],
    [false, { distritos: 4 }],
  ])('an instance that is valid (%s): %j', async (valid, settings) => {
    const own = scratch();
    writeTown(own, settings);
    expect(await passesCheck(loadInstance(join(own, 'town.yaml')))).toBe(valid);
    expect(faultsOf(isInstance, readFileSync(join(own, 'town.yaml'), 'utf8')).length === 0).toBe(valid);
  });
});
