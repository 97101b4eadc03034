import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { PlanFolder } from '../../src/commands/plan-folder.js';
import { score, solve } from '../../src/index.js';
import { loadInstance } from '../../src/instance/load.js';
import { scorePlan } from '../../src/model/checker.js';
import { scratch } from '../support/cli.js';
import { contentsOf, fillDisk, lockFile } from '../support/faulty-disk.js';
import { census, geojson, instancePath, refusal, squares } from '../support/instances.js';

const QUICK = { evaluations: 200, workers: 1 };
const PLAIN = { municipality: undefined, crs: 'EPSG:32614' };
const [FIRST, SECOND] = [Int32Array.of(0, 0, 1, 0, 0, 1), Int32Array.of(0, 1, 1, 0, 1, 1)];

async function save(instance, out, plan, labels) {
  const { data, rules } = await loadInstance(instance);
  const folder = PlanFolder.open(out, data);
  const solution = { instance: data.name, stopped_by: 'seconds' };
  return folder.saveAll({ rules, plan, labels, score: scorePlan(rules, plan, rules.objective, labels), solution });
}

test("solve refuses to replace the user's map, plan or reference, before it searches", async () => {
  const files = { 'districts.geojson': geojson(squares()), 'plan.csv': 'mine' };
  const instance = instancePath({ map: 'districts.geojson' }, files);
  const out = dirname(instance);
  const before = contentsOf(out);
  expect(await refusal(solve(instance, { out, seconds: 3600 }))).toMatch(
    /plan\.csv exists, and Deslinde did not write it.*\n.*districts\.geojson is an input/,
  );
  expect(contentsOf(out)).toEqual(before);

  const best = scratch();
  await save(instancePath(), best, FIRST);
  const referring = instancePath({ references: JSON.stringify({ best: join(best, 'plan.csv') }) });
  expect(await refusal(solve(referring, { out: best, seconds: 3600 }))).toContain('plan.csv is an input');
});

test("a folder without an index is known by its solution.json, and the user's files in it are not", async () => {
  const [instance, out] = [instancePath(), scratch()];
  for (const plan of [FIRST, SECOND]) await save(instance, out, plan);
  const { 'plan.csv': second } = contentsOf(out);
  rmSync(join(out, '.deslinde-plan'));
  expect((await save(instance, out, FIRST)).notices).toEqual([expect.stringContaining('names no coordinate system')]);
  expect(contentsOf(out)['previous/plan.csv']).toBe(second);
  rmSync(join(out, '.deslinde-plan'));
  writeFileSync(join(out, 'previous/districts.geojson'), geojson(squares()));
  expect(await refusal(save(instance, out, FIRST))).toContain(join('previous', 'districts.geojson'));
});

test('a disk that fills during the search leaves the old solution, and the new plan goes elsewhere', async () => {
  const [instance, out] = [instancePath(PLAIN), scratch()];
  await save(instance, out, FIRST);
  const before = contentsOf(out);
  let objective;
  const onImprovement = (best) => {
    if (objective === undefined) fillDisk(2);
    objective = best.objective;
  };
  const message = await refusal(solve(instance, { out, ...QUICK, onImprovement }));
  const [, rescued] = /the disk is full.*\nThe new plan is saved as (.*)\.$/.exec(message);
  expect(contentsOf(out)).toEqual(before);
  expect((await score(instance, rescued)).objective).toBe(objective);
  rmSync(dirname(rescued), { recursive: true });
});

test('with the old plan open in another program, the new one is saved beside it and named', async () => {
  const [instance, out] = [instancePath(PLAIN), scratch()];
  await save(instance, out, SECOND);
  const { 'plan.csv': old } = contentsOf(out);
  lockFile(join(out, 'plan.csv'));
  const notices = [];
  const { files, objective } = await solve(instance, { out, ...QUICK, onNotice: (line) => notices.push(line) });
  expect(files[0]).toBe(join(out, 'plan.new.csv'));
  expect(notices).toEqual([expect.stringContaining(files[0])]);
  expect((await score(instance, files[0])).objective).toBe(objective);
  expect(contentsOf(out)['plan.csv']).toBe(old);
});

test("the districts' own labels are in every file", async () => {
  const out = scratch();
  await save(instancePath(), out, FIRST, ['12', 'Norte']);
  const files = contentsOf(out);
  const labelsIn = (name) => parse(files[name], { columns: true }).map(({ district }) => district);
  expect(labelsIn('plan.csv')).toEqual(['12', '12', 'Norte', '12', '12', 'Norte']);
  expect(labelsIn('districts.csv')).toEqual(['12', 'Norte']);
  expect(JSON.parse(files['districts.geojson']).features.map((each) => each.properties.district)).toEqual([
    12,
    'Norte',
  ]);
  expect(files['map.svg']).toContain('District Norte');
});

test.each([
  ['seccion', 'id,district,seccion'],
  ['ID', 'id,district'],
  ['Distrito', 'id,district,map_Distrito'],
])("for a map whose ids are in %s, the plan's header is %s, and it reads back", async (id, header) => {
  const map = geojson(squares((unit) => ({ [id]: unit + 1 })));
  const instance = instancePath({ id }, { 'map.geojson': map, 'people.csv': census(`${id},poblacion`) });
  const out = scratch();
  await save(instance, out, FIRST);
  expect(contentsOf(out)['plan.csv'].split('\n')[0]).toBe(header);
  const { districts } = await score(instance, join(out, 'plan.csv'));
  expect(districts.map(({ population }) => population)).toEqual([1998 + 852 + 40 + 3005, 12409 + 700]);
});

test('where the map has another `id`, the tables carry its own id column, and a notice names it', async () => {
  const map = geojson(squares((unit) => ({ id: 6 - unit })));
  const instance = instancePath(
    { crs: PLAIN.crs },
    { 'map.geojson': map, 'people.csv': census(undefined, (id) => `${id},9`) },
  );
  const [out, notices] = [scratch(), []];
  await solve(instance, { out, evaluations: 5000, workers: 1, onNotice: (line) => notices.push(line) });
  expect(notices).toEqual([expect.stringContaining('by its column `seccion`')]);
  for (const name of ['plan.csv', 'typology.csv']) {
    const rows = parse(readFileSync(join(out, name)), { columns: true });
    expect(rows.map(({ seccion }) => seccion).join('')).toBe('123456');
  }
});

test('score --out writes any plan as solve would, under its own labels and in the language asked for', async () => {
  const instance = instancePath(
    { ...PLAIN, references: '{ mine: mine.csv }' },
    { 'mine.csv': census('seccion,distrito', (id) => `${id},${id < 4 ? 'sur' : 'norte'}`) },
  );
  const out = scratch();
  const { files, objective } = await score(instance, 'mine', { out, lang: 'es' });
  expect(files.map((file) => basename(file)).sort()).toEqual([
    'districts.csv',
    'districts.geojson',
    'districts.wgs84.geojson',
    'map.svg',
    'plan.csv',
    'solution.json',
  ]);
  expect((await score(instance, join(out, 'plan.csv'))).objective).toBe(objective);
  expect(readFileSync(join(out, 'map.svg'), 'utf8')).toMatch(/Distrito norte/);
  expect(await refusal(score(instance, join(out, 'plan.csv'), { out }))).toMatch(/plan.csv is an input/);
});
