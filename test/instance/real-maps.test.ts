import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dissolve } from '../../src/geography/dissolve.js';
import { measure } from '../../src/geography/geometry/measure.js';
import { readMap } from '../../src/geography/map/read-map.js';
import { readInstance } from '../../src/instance/instance-file.js';
import { readPlan } from '../../src/instance/tables/plan.js';
import { scorePlan } from '../../src/model/checker.js';
import { bordersOf } from '../../src/model/graph.js';
import { applySeparation } from '../../src/model/separation.js';
import { scratch } from '../support/cli.js';
import { DATA, describeWithData, describeWithStates, SHARED } from '../support/needs.js';
import { fetchedState } from '../support/states.js';

/** Each state, with its districts that hold a border between separated municipalities. */
const STATES = Object.entries({
  aguascalientes: [],
  'baja-california-sur': [],
  'ciudad-de-mexico': [],
  colima: [],
  jalisco: [7],
  mexico: [],
  morelos: [],
  'nuevo-leon': [1, 2],
  oaxaca: [4, 8],
  'quintana-roo': [],
  tlaxcala: [3],
  yucatan: [3],
});

const rowsOf = (path, separator) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(separator).map(Number));
const publishedC2 = (folder) => rowsOf(join(folder, 'ine-first-scores.csv'), ',').map((row) => row[3]);
const sum = (values) => [...values].reduce((total, value) => total + value, 0);
const otherFormat = (map, keys) =>
  readInstance(
    join(scratch({ 'i.json': JSON.stringify({ map: join(DATA, 'other-formats', map), ...keys }) }), 'i.json'),
  );

describeWithStates('real states', () => {
  test.each(STATES)("%s: INE's plan is valid on the sections, and dissolves to its area", async (state) => {
    const folder = await fetchedState(state);
    const data = await readInstance(join(folder, 'ine.yaml'));
    const { plan } = await readPlan(join(folder, 'ine-first-plan.csv'), data);
    const score = scorePlan(applySeparation(data).rules, plan);
    expect(score.violations).toEqual([]);
    // Oaxaca's list of separated pairs lacks those with a detached piece.
    expect(Math.abs(score.c2 / sum(publishedC2(folder)) - 1)).toBeLessThan(state === 'oaxaca' ? 0.02 : 0.002);
    dissolve(data.shapes, plan, data.districts).forEach(({ coordinates }, district) => {
      const strips = coordinates
        .flat()
        .flatMap((ring) => ring.slice(1).map(([x, y], at) => (ring[at][0] - x) * (ring[at][1] + y)));
      expect(sum(strips) / 2 / score.districts[district].area).toBeCloseTo(1, 3);
    });
  });
});

describeWithData('real maps', () => {
  test.each(STATES)("%s: INE's districts on the globe have the published C2", async (state, separated) => {
    const map = await readMap(join(DATA, state, 'ine-first-districts.geojson'));
    const districts = map.columns.get('d');
    const { graph, survey } = await measure(map, { ids: districts.map(String), unitOf: [...districts.keys()] });
    const published = map.columns.get('Compacidad');
    const c2 = (at) => 0.5 * (graph.perimeter[at] / 4 / Math.sqrt(graph.area[at]) - 1);
    expect(survey.coordinates).toBe('degrees');
    expect(districts.filter((_, at) => Math.abs(c2(at) - published[at]) > 0.003)).toEqual(separated);
  });

  test('Ciudad de México has the borders that the native baseline was given', async () => {
    const { territory } = await readInstance(join(DATA, 'ciudad-de-mexico/free.yaml'));
    const expected = rowsOf(join(SHARED, 'baseline/ciudad-de-mexico-free.graph'), ' ').slice(territory.ids.length);
    const borders = [...bordersOf(territory)];
    expected.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    expect(borders.map(([a, b]) => `${a} ${b}`)).toEqual(expected.map(([a, b]) => `${a} ${b}`));
    expect(borders.filter(([, , length], at) => Math.abs(length - expected[at][2]) > 3)).toEqual([]);
  });

  test('its shapefile of 2010 is one territory', async () => {
    const { territory, reading } = await otherFormat('ciudad-de-mexico-2010/cdmx.shp', {
      id: 'seccion',
      population: 'POBTOT',
      districts: 24,
    });
    expect([territory.ids.length, sum(territory.population), reading.islands, reading.trouble]).toEqual([
      5532,
      8_851_080,
      [],
      [],
    ]);
  });

  test('Aguascalientes lacks a population, and says how to join one', async () => {
    await expect(
      otherFormat('aguascalientes-no-population/SECCION.shp', { id: 'SECCION', districts: 3 }),
    ).rejects.toThrow(/MUNICIPIO, SECCION.*population: \{ file/s);
  });

  test('Iowa scores its enacted plan, with a word on degrees', async () => {
    const data = await otherFormat('iowa-counties.json', { id: 'GEOID10', population: 'TOTPOP', districts: 4 });
    const { nodes } = JSON.parse(readFileSync(join(DATA, 'other-formats/iowa-counties.json'), 'utf8'));
    const score = scorePlan(
      applySeparation(data).rules,
      Int32Array.from(nodes, ({ CD }) => CD - 1),
    );
    expect([nodes.length, sum(data.territory.population), score.valid]).toEqual([99, 3_046_355, true]);
    expect(score.max_deviation).toBeLessThan(0.0001);
    expect(data.warnings).toEqual([expect.stringContaining('square degrees')]);
  });
});
