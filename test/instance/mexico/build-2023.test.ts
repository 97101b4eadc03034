// The builder of 2023 on small maps with the irregularities that an untried state may have, and on real states.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fetchStates, listStates } from '../../../src/commands/fetch.js';
import { readMap } from '../../../src/geography/map/read-map.js';
import { inspect, score } from '../../../src/index.js';
import { filesOf2023 } from '../../../src/instance/mexico/build-2023.js';
import { STATES, sourcesOf } from '../../../src/instance/mexico/catalogue.js';
import { DistrictOverlay } from '../../../src/instance/mexico/overlay.js';
import { scratch } from '../../support/cli.js';
import { geojson, refusal } from '../../support/instances.js';
import { describeWithStates } from '../../support/needs.js';

/** A rectangle, in kilometres. */
function box(x, y, width = 1, height = 1) {
  const corners = [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
    [x, y],
  ];
  return corners.map(([east, north]) => [500_000 + 1000 * east, 2_000_000 + 1000 * north]);
}
const feature = (properties, polygons) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'MultiPolygon', coordinates: polygons },
});

/** Each letter is a section of one square, numbered in reading order, in the district a, b, … A dot is water. */
function drawn(...rows) {
  const cells = rows.flatMap((row, y) => [...row].flatMap((letter, x) => (letter === '.' ? [] : { letter, x, y })));
  const letters = [...new Set(cells.map(({ letter }) => letter))].sort();
  return {
    sections: cells.map(({ x, y }, at) => [at + 1, [[box(x, y)]]]),
    districts: letters.map((own) => cells.filter(({ letter }) => letter === own).map(({ x, y }) => [box(x, y)])),
    people: cells.map(({ letter }) => 1200 / cells.filter((cell) => cell.letter === letter).length),
  };
}

async function build({ sections, districts, people }) {
  const key = (number) => `06_${String(number).padStart(4, '0')}`;
  const plan = (heading) => geojson(districts.map((polygons, at) => feature({ [heading]: key(at + 1) }, polygons)));
  const sources = scratch({
    map: geojson(sections.map(([id, polygons]) => feature({ municipio_21: '06_001', seccion: key(id) }, polygons))),
    federal: plan('distritof_23'),
    local: plan('distritol_23'),
  });
  const [map, federal, local] = await Promise.all(
    ['map', 'federal', 'local'].map((name) => readMap(join(sources, name))),
  );
  const census = new Map(people.map((count, at) => [at + 1, { municipality: 1, people: count }]));
  const files = await filesOf2023('colima', census, { map, federal, local });
  const adopted = await score(join(scratch(files), '2023-free.yaml'), 'ine-adopted');
  const rows = (name) => files[name]?.trim().split('\n').slice(1) ?? [];
  return {
    ...JSON.parse(files['2023-checks.json']),
    valid: adopted.valid,
    plan: rows('2023-federal-adopted-plan.csv')
      .map((row) => row.split(',')[1])
      .join(''),
    links: rows('2023-federal-links.csv'),
    text: files['2023.yaml'],
  };
}

test.each([
  ['land only', ['aabb'], []],
  ['an island that lies nearer to another district', ['aabb.a'], ['5,2']],
  ['both shores of a bay', ['a.a', 'bbb'], ['1,2']],
  ['one corner', ['abb', 'bab', 'bbb'], ['1,5']],
])('an adopted district with %s is valid', async (_, rows, links) => {
  const plan = rows.join('').replaceAll('.', '').replaceAll('a', '1').replaceAll('b', '2');
  const built = await build(drawn(...rows));
  expect(built).toMatchObject({ valid: true, plan, federal: { fault: null } });
  expect(built.links).toEqual(links);
});

test('a district that land divides gets no link, and the instance says that the plan is not valid', async () => {
  const built = await build(drawn('bbbbb', 'babab', 'bbbbb'));
  expect(built).toMatchObject({ valid: false, links: [], federal: { fault: 'district 1 is in 2 pieces' } });
  expect(built.text).toContain('the adopted federal plan is not valid');
});

test('a district whose polygons are stored twice still holds its sections', async () => {
  const state = drawn('aabb');
  state.districts[0].push(...state.districts[0]);
  expect(await build(state)).toMatchObject({ valid: true, plan: '1122' });
});

test('a district out of range is reported', async () => {
  const built = await build({ ...drawn('ab'), people: [120, 80] });
  expect([built.valid, built.local.fault]).toEqual([false, expect.stringMatching(/district 1 is 20.00% above/)]);
});

test('a section in two districts goes to the larger part, unless that leaves the other in pieces', async () => {
  const state = drawn('bbbbb', 'babab', 'bbbbb');
  state.districts = [[[box(1, 1, 3, 0.3)], [box(1, 1.3, 1, 0.7)], [box(3, 1.3, 1, 0.7)]], []];
  state.districts[1] = [[box(0, 0, 5, 3), box(1, 1, 3, 1)], [box(2, 1.3, 1, 0.7)]];
  expect(await build(state)).toMatchObject({
    valid: true,
    plan: '222222111222222',
    federal: { moved_sections: ['8'] },
  });

  const shifted = { ...drawn('aabb'), districts: [[[box(0, 0, 2.4)]], [[box(2.4, 0, 1.6)]]] };
  expect(await build(shifted)).toMatchObject({ plan: '1122', federal: { moved_sections: [] } });
});

test('an enclave, a section in several features and an islet outside every district are placed', async () => {
  const built = await build({
    sections: [
      [2, [[box(1, 1)]]],
      [1, [[box(9, 9, 0.1, 0.1)]]],
      [1, [[box(0, 0, 3, 3), box(1, 1)]]],
      [3, [[box(4, 0)]]],
    ],
    districts: [[[box(0, 0, 3, 3), box(1, 1)]], [[box(1, 1)]]],
    people: [90, 100, 10],
  });
  expect(built).toMatchObject({ valid: true, plan: '121', population: 200, federal: { outside_sections: ['3'] } });
});

test('a map that would lose people, or polygons of another place, are refused; an empty section is not', async () => {
  const state = drawn('aabb');
  expect(await refusal(build({ ...state, people: [...state.people, 7] }))).toMatch(
    /lacks 1 section .*\(5\), with 7 people/,
  );
  expect((await build({ ...state, people: [600, 600, 1200] })).uncounted_sections).toEqual(['4']);
  expect(await refusal(build({ ...state, districts: [[[box(50, 0)]], [[box(51, 0)]]] }))).toMatch(
    /do not cover 4 sections/,
  );
  expect(await refusal(build({ ...state, districts: [[], ...state.districts] }))).toMatch(/not numbered from 1/);
});

test("a triangle's shares are those of its areas", () => {
  const ring = (points) => Float64Array.from(points.flat());
  const overlay = new DistrictOverlay([
    [
      [
        ring([
          [0, 0],
          [1, 0],
          [1, 2],
          [0, 2],
        ]),
      ],
    ],
    [
      [
        ring([
          [1, 0],
          [2, 0],
          [2, 2],
          [1, 2],
        ]),
      ],
    ],
  ]);
  const [west, east] = overlay.sharesOf([
    [
      ring([
        [0, 0],
        [2, 0],
        [0, 2],
      ]),
    ],
  ]);
  expect([west, east]).toEqual([expect.closeTo(0.75, 2), expect.closeTo(0.25, 2)]);
});

test('every file of all 32 states is pinned and credited', () => {
  const sources = STATES.flatMap((state) => sourcesOf(state, 2023));
  expect(new Set(sources.map(({ address }) => address)).size).toBe(3 * 32 + 2);
  for (const { sha256, git_blob } of sources) expect(sha256 ?? git_blob).toMatch(/^([\da-f]{40}|[\da-f]{64})$/);
  const { states, credits } = listStates([], 2023);
  expect([states[5].name, credits.join()]).toEqual([
    'mx:colima/2023',
    expect.stringContaining("INEGI's census of 2020"),
  ]);
});

describeWithStates('the real states of 2023', () => {
  // The costs are from an independent computation.
  test.each([
    ['colima', 731_391, [2, 16], [1.137, 7.594]],
    ['queretaro', 2_368_467, [6, 15], [3.556, 5.857]],
    ['yucatan', 2_320_898, [6, 21], [2.46, 7.248]],
  ])('%s has its people, its districts and the costs of its adopted plans', async (state, people, counts, costs) => {
    for (const [level, kind] of ['2023', '2023-local'].entries()) {
      const { valid, objective, districts } = await score(`mx:${state}/${kind}`, 'ine-adopted');
      const total = districts.reduce((sum, { population }) => sum + population, 0);
      expect([valid, total, districts.length]).toEqual([true, people, counts[level]]);
      expect(objective).toBeCloseTo(costs[level], 3);
    }
  });

  test('Campeche is written as ordinary files, with both bridges of Isla del Carmen', async () => {
    const out = scratch();
    const { states, states2023 } = await fetchStates(['campeche'], { year: 2023, out });
    expect([states, states2023]).toMatchObject([[], [{ local: { links: 2, fault: null } }]]);
    const instances = readdirSync(join(out, 'campeche')).filter((name) => name.endsWith('.yaml'));
    expect(instances.sort()).toEqual(['2023-free.yaml', '2023-local.yaml', '2023.yaml']);
    expect((await score('mx:campeche/2023-local', 'ine-adopted', { data: out })).valid).toBe(true);
    expect(await inspect('mx:campeche/2023-free')).toMatchObject({
      name: 'campeche-2023-free',
      municipalities: 0,
      checks: { population: 928_363 },
    });
  });
});
