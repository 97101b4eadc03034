// A table that is keyed by one column is never read by another.
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { initialise } from '../../../src/commands/init.js';
import { score } from '../../../src/index.js';
import { readInstance } from '../../../src/instance/instance-file.js';
import { scratch } from '../../support/cli.js';
import { census, geojson, instancePath, PEOPLE, read, refusal, square } from '../../support/instances.js';

/** The six squares, with the last section drawn first. `columns(row, id)` gives each one's attributes. */
const reversed = (columns) =>
  geojson(PEOPLE.map((_, row) => square(row % 3, Math.floor(row / 3), columns(row + 1, 6 - row))));
const RIGHT = PEOPLE.toReversed();

function init(map, table, options = {}) {
  const folder = scratch({ 'map.geojson': map, 'census.csv': table ?? '' });
  const population = table && join(folder, 'census.csv');
  return initialise({ map: join(folder, 'map.geojson'), population, out: folder, ...options });
}
const peopleOf = async ({ instance }) => [...(await readInstance(instance)).territory.population];

test.each(['fid', 'OBJECTID', 'OBJECTID_1', 'ogc_fid', 'gid', 'index', 'X', 'id'])(
  'init passes over %s, whether the map, the table or both have it',
  async (numbers) => {
    const map = reversed((row, id) => ({ [numbers]: row, zona: id }));
    const numbered = (key) =>
      census(`${numbers},${key},gente`, (id, people) => `${((id + 1) % 6) + 1},${id},${people}`);
    for (const table of [census('zona,gente'), census('clave,gente'), numbered('zona'), numbered('clave')]) {
      const result = await init(map, table.replace('gente', 'POBTOT'));
      expect([result.proposal.id.value, await peopleOf(result)]).toEqual(['zona', RIGHT]);
    }
  },
);

test.each(['cat', 'pkuid', 'ID_0', 'FID_secc', 'orden'])(
  'row numbers under the unknown heading %s lose to a column of codes',
  async (numbers) => {
    const map = reversed((row, id) => ({ [numbers]: row, zona: `A${id}` }));
    const table = (key) => census(`${numbers},${key},POBTOT`, (id, people) => `${id},A${id},${people}`);
    for (const key of ['zona', 'clave']) expect(await peopleOf(await init(map, table(key)))).toEqual(RIGHT);
    const keys = { id: numbers, municipality: undefined, population: '{ file: people.csv }' };
    expect(await refusal(read(keys, { 'map.geojson': map, 'people.csv': table('zona') }))).toMatch(/keyed by zona/);
  },
);

test('of two numberings that fit a table, init takes the one that does not count the rows, or else asks', async () => {
  const table = census('clave,POBTOT');
  expect(
    await peopleOf(
      await init(
        reversed((cat, zona) => ({ cat, zona })),
        table,
      ),
    ),
  ).toEqual(RIGHT);
  const both = reversed((row, zona) => ({ ruta: (row % 6) + 1, zona }));
  expect(await refusal(init(both, table))).toMatch(/fits the map's ruta, and .* zona.*--id/);
  expect(await peopleOf(await init(both, table, { id: 'zona' }))).toEqual(RIGHT);
  const vague = reversed((id, seccion) => ({ id, seccion }));
  expect(await refusal(init(vague, census('id,POBTOT')))).toMatch(/different rows/);
});

test('an id with decimals is found after a spreadsheet has dropped its zeros, and 1.1 is not 1.10', async () => {
  const map = reversed((_, id) => ({ TRACT: `0${id}.10` }));
  const rewritten = census('TRACT,POBTOT', (id, people) => `${id}.1,${people}`);
  expect(await peopleOf(await init(map, rewritten))).toEqual(RIGHT);
  const withAnother = `${census('TRACT,POBTOT', (id, people) => `0${id}.10,${people}`).trim()}\n01.1,5`;
  expect(await peopleOf(await init(map, withAnother))).toEqual(RIGHT);
});

test('init joins on row numbers only where both files have them and nothing else', async () => {
  const map = reversed((fid) => ({ fid }));
  const result = await init(map, census('fid,POBTOT'));
  expect([await peopleOf(result), result.warnings.join()]).toEqual([PEOPLE, expect.stringMatching(/joined by fid/)]);
  expect(await refusal(init(map, census('OBJECTID,POBTOT')))).toMatch(/only numbers the rows/);
  expect(await refusal(init(map, census('seccion,POBTOT')))).toMatch(/only numbers the rows/);
});

test.each([
  ['GEOID', (id) => `37999.${id}`],
  ['PCT', (id) => `${id}.01`],
  ['TRACT', (id) => 100 + id / 4],
  ['NAME', (id) => `St. Paul ${id}.1`],
])('init takes %s, with a point in its ids, and not a measurement or a row number', async (heading, idOf) => {
  const map = reversed((fid, id) => ({ fid, km2: id / 7, TOTPOP: PEOPLE[id - 1], [heading]: idOf(id) }));
  const result = await init(map);
  expect([result.proposal.id.value, await peopleOf(result)]).toEqual([heading, RIGHT]);
});

const files = { 'map.geojson': reversed((fid, zona) => ({ fid, zona })) };

test.each([
  ['another column of the map', 'id: zona', census('zona,POBTOT')],
  ['its own row numbers', '', census('fid,zona,POBTOT', (id, people) => `${id},${id},${people}`)],
])("an instance that matches the map's row numbers to %s is refused", async (_, id, table) => {
  const keys = { id: 'fid', municipality: undefined, population: `{ file: people.csv, ${id} }` };
  expect(await refusal(read(keys, { ...files, 'people.csv': table }))).toMatch(/keyed by zona.*Set `id: zona`/);
});

test('a plan or a typology under another key than the instance is refused', async () => {
  const rows = (header) => census(header, (id) => `${id},${id % 2}${header.includes('conjunto') ? ',1' : ''}`);
  const keys = { id: 'zona', municipality: undefined };
  const all = { ...files, 'people.csv': census('zona,poblacion') };
  const scored = (header) => {
    const path = instancePath(keys, { ...all, 'plan.csv': rows(header) });
    return score(path, join(dirname(path), 'plan.csv'));
  };
  expect((await scored('id,distrito')).districts).toHaveLength(2);
  expect(await refusal(scored('fid,distrito'))).toMatch(/keyed by fid/);
  expect(await refusal(scored('OBJECTID,distrito'))).toMatch(/OBJECTID numbers the rows.*head it `zona`/);
  expect((await scored('index,distrito')).warnings.join()).toMatch(/index looks like row numbers/);
  const typology = { ...all, 'sets.csv': rows('fid,conjunto,distritos') };
  expect(await refusal(read({ ...keys, typology: 'sets.csv' }, typology))).toMatch(/keyed by fid/);
});
