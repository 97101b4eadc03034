import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { topology } from 'topojson-server';
import { describe, expect, test } from 'vitest';
import { readInstance } from '../../../src/instance/instance-file.js';
import { stateFiles } from '../../../src/instance/synthetic/files.js';
import { generateState, synthesise } from '../../../src/instance/synthetic/generate.js';
import { scorePlan } from '../../../src/model/checker.js';
import { municipalPopulations } from '../../../src/model/municipalities.js';
import { applySeparation } from '../../../src/model/separation.js';
import { deslinde, scratch } from '../../support/cli.js';
import { collection, dualGraphs, mapPositions, shapefile, zip } from '../../support/map-files.js';

test('every size and seed has one separated pair, and a valid plan under its typology', { tags: 'slow' }, () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.integer({ min: 50, max: 120 }), fc.integer({ min: 50, max: 1800 })),
      fc.integer(),
      (sections, seed) => {
        const { data, plan } = synthesise({ sections, seed });
        const { rules } = applySeparation(data);
        expect(data.territory.ids).toHaveLength(sections);
        expect(rules.separated).toHaveLength(1);
        expect(scorePlan(rules, plan).violations).toEqual([]);
      },
    ),
    { seed: 2, numRuns: 50 },
  );
});

test('the default state has a metropolis among villages, and depends on its seed alone', () => {
  const state = generateState();
  const people = municipalPopulations(state.territory).sort().reverse();
  expect(state).toMatchObject({ synthetic: true, districts: 9 });
  expect(state.typology.sets.map(({ districts }) => districts)).toEqual([3, 1, 5]);
  expect(people[0]).toBeGreaterThan(100 * people.at(-1));
  expect(generateState({ sections: 1500, seed: 1 }).territory).toEqual(state.territory);
  expect(generateState({ seed: 11 }).territory.area).not.toEqual(state.territory.area);
});

test.each([{ sections: 49 }, { sections: 1e9 }, { sections: 60.5 }, { seed: Number.NaN }])(
  '%o is refused',
  (options) => {
    expect(() => generateState(options)).toThrow(/whole number/);
  },
);

describe('one state in every format has the same neighbours and score', () => {
  const state = synthesise({ sections: 300, seed: 3 });
  const files = stateFiles(state, 'a test');
  const projected = JSON.parse(files['sections.geojson']).features.map((old) => ({
    ...old,
    properties: { section: old.properties.section, town: old.properties.municipality },
  }));
  // The sinusoidal projection, undone about 20° N, 100° W.
  const degrees = mapPositions(projected, ([x, y]) => {
    const latitude = y / 111_195;
    return [-100 + (x - 500_000) / 111_195 / Math.cos((latitude * Math.PI) / 180), latitude].map((value) =>
      Number(value.toFixed(6)),
    );
  });
  const formats = (features, kind) => [
    [`GeoJSON, ${kind}`, { 'map.json': JSON.stringify(collection(features)) }],
    [`TopoJSON, ${kind}`, { 'map.json': JSON.stringify(topology({ sections: collection(features) }, 1e5)) }],
    [`a shapefile, ${kind}`, shapefile(features)],
    [`a zipped shapefile, ${kind}`, { 'map.zip': zip(shapefile(features)) }],
  ];
  const graphs = Object.entries(dualGraphs(projected)).map(([form, graph]) => [
    `a graph, ${form}`,
    { 'map.json': JSON.stringify(graph) },
  ]);
  const scoreOf = (data) => scorePlan(applySeparation(data).rules, state.plan);

  test.each([...formats(projected, 'projected'), ...formats(degrees, 'in degrees'), ...graphs])(
    '%s',
    async (_, map) => {
      const instance = files['instance.yaml']
        .replace('sections.geojson', Object.keys(map)[0])
        .replace('municipality: municipality', 'municipality: town');
      const data = await readInstance(join(scratch({ ...files, ...map, 'instance.yaml': instance }), 'instance.yaml'));
      expect(data.warnings).toEqual([]);
      expect([data.territory.offsets, data.territory.neighbours]).toEqual([
        state.data.territory.offsets,
        state.data.territory.neighbours,
      ]);
      expect(scoreOf(data).valid).toBe(true);
      expect(Math.abs(scoreOf(data).objective / scoreOf(state.data).objective - 1)).toBeLessThan(0.005);
    },
  );
});

test('`demo` writes files that read as the same state, and overwrites nothing', { tags: 'slow' }, async () => {
  const out = join(scratch(), 'new');
  expect(deslinde(['demo', '--out', out, '--sections', '80', '--seed', '4'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('synthetic state of 80 sections'),
  });
  const { area, lengths, population } = generateState({ sections: 80, seed: 4 }).territory;
  expect((await readInstance(join(out, 'instance.yaml'))).territory).toMatchObject({ area, lengths, population });
  expect((await readInstance(join(out, 'derived.yaml'))).typology).toBeUndefined();

  const taken = scratch({ 'derived.yaml': 'mine' });
  expect(deslinde(['demo', '--out', taken, '--sections', '80'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('derived.yaml is there already'),
  });
  expect(readFileSync(join(taken, 'derived.yaml'), 'utf8')).toBe('mine');
  expect(() => readFileSync(join(taken, 'sections.geojson'))).toThrow(/ENOENT/);
});
