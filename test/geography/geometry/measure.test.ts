import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { feature, featuresOf, mapPositions, measureFeatures, rectangle, ring } from '../../support/map-files.js';

const measured = (rings, options) => measureFeatures(featuresOf(rings), options);
const near = (value, digits = 0) => expect.closeTo(value, digits);
const A = rectangle(0, 0, 1000);

describe('borders', () => {
  test('a T-junction', async () => {
    const map = await measured({ a: A, b: rectangle(1000, 0, 1000, 400), c: rectangle(1000, 400, 1000, 600) });
    expect(map.borders).toEqual({ 'a b': 400, 'a c': 600, 'b c': 1000 });
    expect(map.perimeter).toEqual([4000, 2800, 3200]);
    expect(map.survey.repairs.t_junctions).toBe(1);
    expect(map.survey.spots).toMatchObject([{ kind: 'repair', x: 1000, y: 400 }]);
  });

  test('thousands of T-junctions along one edge', async () => {
    const row = [...Array(2500).keys()].map((id) => feature({ id }, rectangle(10 * id, 0, 10)));
    const { borders } = await measureFeatures([feature({ id: 'a' }, rectangle(0, 10, 25_000, 10)), ...row]);
    expect(Object.values(borders)).toEqual(Array(2500 + 2499).fill(10));
  });

  test('units that share no vertex', async () => {
    expect((await measured({ a: A, b: rectangle(1000, 300, 1000) })).borders).toEqual({ 'a b': 700 });
  });

  test('vertices rounded apart', async () => {
    const map = await measured({ a: A, b: ring(1000.01, 0.02, 2000, 0, 2000, 1000, 999.98, 1000.01) });
    expect(map.borders).toEqual({ 'a b': near(1000) });
    expect(map.survey.repairs.snapped_vertices).toBe(2);
  });

  test.each([
    ['a sliver', 1003],
    ['a small overlap', 997],
  ])('%s', async (_, x) => {
    const map = await measured({ a: A, b: ring(1000, 0, 2000, 0, 2000, 1000, 1000, 1000, x, 500) });
    expect(map.borders).toEqual({ 'a b': near(1000) });
    expect(map.warnings).toEqual([]);
  });

  test('a sliver is closed up to where it widens', async () => {
    const map = await measured({
      a: A,
      b: ring(1000, 0, 2000, 0, 2000, 1000, 1000, 1000, 1001, 530, 1030, 500, 1001, 470),
    });
    expect(map.borders['a b']).toBeCloseTo(940, 1);
    expect(map.survey.spots.filter(({ kind }) => kind !== 'repair')).toMatchObject([{ kind: 'gap' }]);
  });

  test('`snap` sets the tolerance', async () => {
    const rings = { a: A, b: rectangle(1030, 0, 1000) };
    expect((await measured(rings)).borders).toEqual({});
    expect((await measured(rings, { snap: 40 })).borders).toEqual({ 'a b': 1000 });
    expect((await measured({ a: A, b: rectangle(1000.5, 0, 1000) }, { snap: 0 })).borders).toEqual({});
    await expect(measured(rings, { snap: 600 })).rejects.toThrow(/would swallow whole units/);
  });

  test('the tolerance follows the rounding of degrees', async () => {
    const map = await measured({ a: rectangle(-99.1234, 60, 0.0625), b: rectangle(-99.0607, 60, 0.0625) });
    expect(map.survey.snap).toBeCloseTo(2 * Math.hypot(11.12, 5.56), 1);
    expect(Object.keys(map.borders)).toEqual(['a b']);
  });

  test.each([
    ['exact', rectangle(1000, 1000, 1000)],
    ['within the tolerance', rectangle(1000, 998, 1000)],
    ['overlapping a little', rectangle(997, 997, 1000)],
    ['of a corner on a side', ring(1000, 500, 2000, 0, 2000, 1000)],
  ])('point contact is no border: %s', async (_, b) => {
    expect((await measured({ a: A, b })).borders).toEqual({});
  });

  test('a unit thinner than the tolerance still parts its neighbours', async () => {
    const map = await measured({ a: A, b: rectangle(1000, -50, 2, 1100), c: rectangle(1002, 20, 1000) });
    expect(map.borders).toEqual({ 'a b': 1000, 'b c': 1000 });
  });

  test('shaken brickwork keeps its neighbours and lengths', async () => {
    const bricks = [...Array(20).keys()].map((id) =>
      feature({ id }, rectangle(1000 * (id % 4) + 370 * ((id >> 2) % 2), 600 * (id >> 2), 1000, 600)),
    );
    const exact = await measureFeatures(bricks);
    expect(Object.keys(exact.borders)).toHaveLength(5 * 3 + 4 * 7);
    const shakes = fc.array(fc.double({ min: -1.5, max: 1.5, noNaN: true }), { minLength: 160, maxLength: 160 });
    await fc.assert(
      fc.asyncProperty(shakes, async (offsets) => {
        const open = bricks.map(({ properties, geometry }) => feature(properties, geometry.coordinates[0].slice(1)));
        let at = 0;
        const shaken = await measureFeatures(
          mapPositions(open, (position) => position.map((value) => value + offsets[at++])),
        );
        expect(Object.keys(shaken.borders)).toEqual(Object.keys(exact.borders));
        for (const [pair, length] of Object.entries(exact.borders))
          expect(Math.abs(shaken.borders[pair] - length)).toBeLessThan(7);
        expect(shaken.survey.spots.every(({ kind }) => kind === 'repair')).toBe(true);
      }),
      { seed: 6, numRuns: 60 },
    );
  });
});

describe('rings', () => {
  test('unclosed, with a spike, with repeated points, or empty', async () => {
    const spiked = ring(0, 0, 10, 0, 10, 0, 10, 10, 10, 14, 10, 10, 0, 10).slice(0, -1);
    const map = await measureFeatures([feature({ id: 'a' }, spiked, ring(1, 1, 2, 2, 3, 3))]);
    expect(map).toMatchObject({ area: [100], perimeter: [40] });
    expect(map.survey.repairs).toMatchObject({ unclosed_rings: 1, spikes: 1, empty_rings: 1 });
  });

  test('one that touches itself around another unit', async () => {
    const map = await measured({
      a: ring(0, 0, 6, 0, 3, 4, 9, 4, 6, 0, 12, 0, 12, 12, 0, 12),
      b: ring(6, 0, 9, 4, 3, 4),
    });
    expect(map).toMatchObject({ area: [132, 12], perimeter: [64, 16], borders: { 'a b': 16 }, warnings: [] });
  });

  test('a unit in several features has no perimeter between them', async () => {
    const parts = [rectangle(0, 0, 10), rectangle(10, 0, 10, 5), rectangle(30, 0, 10)];
    const map = await measureFeatures([
      ...parts.map((part) => feature({ id: 'a' }, part)),
      feature({ id: 'b' }, rectangle(20, 0, 10)),
    ]);
    expect(map).toMatchObject({ area: [250, 100], perimeter: [100, 40], borders: { 'a b': 15 } });
    expect(map.survey.repairs.merged_features).toBe(2);
  });

  test('a null geometry is refused by its id', async () => {
    const features = [feature({ id: 'a' }, A), { type: 'Feature', properties: { id: 'b7' }, geometry: null }];
    await expect(measureFeatures(features)).rejects.toThrow(/1 unit has a null or empty geometry.*\(b7\)/);
  });
});

describe('what cannot be mended is named', () => {
  const beside = rectangle(1000, 0, 1000);
  test.each([
    [/on top of another \(b on a\)/, { a: A, b: rectangle(300, 300, 200) }, 'overlap'],
    [/on top of another.*c/, { a: A, b: beside, c: beside }, 'overlap'],
    [/1 pair of units overlaps \((a and b|b and a)\)/, { a: A, b: rectangle(800, 0, 1000) }, 'overlap'],
    [/crosses itself \(b\)/, { a: A, b: ring(1000, 0, 2000, 900, 2000, 300, 1000, 1000) }, 'crossing'],
    [/no area \(b\)/, { a: A, b: ring(0, 0, 500, 0, 900, 0) }, 'no_area'],
  ])('%s', async (warning, rings, kind) => {
    const map = await measured(rings);
    expect(map.warnings).toContainEqual(expect.stringMatching(warning));
    expect(map.survey.spots.map((spot) => spot.kind)).toContain(kind);
    expect(Math.min(...map.area, ...map.perimeter)).toBeGreaterThan(0);
  });

  test('units that overlap are neighbours', async () => {
    expect((await measured({ a: A, b: rectangle(950, 0, 1000) })).borders).toEqual({ 'a b': near(1050, -2.1) });
  });

  test('a territory in many pieces', async () => {
    const map = await measureFeatures(
      [...Array(12).keys()].map((id) => feature({ id }, rectangle(1100 * id, 0, 1000))),
    );
    expect(map.warnings).toEqual([expect.stringMatching(/in 12 pieces.*raise `snap`/)]);
  });

  test('a heap of copies is refused', async () => {
    const copies = [...Array(3000).keys()].map((id) => feature({ id }, A));
    await expect(measureFeatures(copies)).rejects.toThrow(/too heaped up/);
  });

  test('a gap is located', async () => {
    const map = await measured({ a: A, b: ring(1000, 0, 2000, 0, 2000, 1000, 1000, 1000, 1200, 500) });
    expect(map.survey.spots).toEqual([
      { kind: 'gap', x: expect.any(Number), y: expect.any(Number), units: expect.arrayContaining([0, 1]) },
    ]);
  });
});

describe('degrees or a plane', () => {
  test('a cell at 60° north is measured on the globe', async () => {
    const { area, perimeter, survey } = await measured({ a: rectangle(10.25, 60, 0.5) });
    const [radius, rad] = [6_371_008.8, Math.PI / 180];
    expect(survey.coordinates).toBe('degrees');
    expect(area[0] / (radius ** 2 * 0.5 * rad * (Math.sin(60.5 * rad) - Math.sin(60 * rad)))).toBeCloseTo(1, 3);
    expect(perimeter[0] / (radius * 0.5 * rad * (2 + Math.cos(60 * rad) + Math.cos(60.5 * rad)))).toBeCloseTo(1, 4);
  });

  test.each([
    ['squared paper', rectangle(0, 0, 3), {}, 'projected', 0],
    ['wide squared paper', rectangle(10, 10, 60), {}, 'projected', 0],
    ['metres', rectangle(480_000.5, 2_100_000, 900), {}, 'projected', 0],
    ['whole degrees, in doubt', rectangle(-100, 20, 2), {}, 'degrees', 1],
    ['latitude first, in doubt', rectangle(19.4326, -99.1332, 0.0125), {}, 'projected', 1],
    ['said to be projected', rectangle(-100, 20, 2), { coordinates: 'projected' }, 'projected', 0],
    ['said to be degrees', rectangle(0, 0, 3), { coordinates: 'degrees' }, 'degrees', 0],
  ])('%s', async (_, a, options, coordinates, warnings) => {
    const map = await measured({ a }, options);
    expect([map.survey.coordinates, map.warnings.length]).toEqual([coordinates, warnings]);
  });

  test('metres cannot be degrees', async () => {
    await expect(measured({ a: A }, { coordinates: 'degrees' })).rejects.toThrow(/no longitudes and latitudes/);
  });
});
